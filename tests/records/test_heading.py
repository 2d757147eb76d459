import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_desk.records.heading import PersonalName, parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role, layout_of, parse_layout
from authority_desk.records.record import SeeAlso
from authority_desk.records.years import Years, date_fault, place_fault, read_years

MANUAL = Path(__file__).parents[3] / "shared" / "manual"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("海野, 渚, 1931- 工学", PersonalName("海野, 渚", years="1931-", occupation="工学")),
        ("海野, 渚, 生物学", PersonalName("海野, 渚", occupation="生物学")),
        ("海野, 渚 3代目, 1801-1870", PersonalName("海野, 渚", "3代目", years="1801-1870")),
        ("海野, 三代", PersonalName("海野, 三代")),
        ("渚内親王, -1201", PersonalName("渚内親王", years="-1201")),
        ("Pius XI, Pope, 1857-1939", PersonalName("Pius", "XI", "Pope", years="1857-1939")),
        (
            "Eliot, T. S. (Thomas Stearns), 1888-",
            PersonalName("Eliot, T. S.", "", "", "Thomas Stearns", "1888-"),
        ),
        ("Aristotle, 384-322 B.C.", PersonalName("Aristotle", years="384-322 B.C.")),
        ("Marie, de France, fl. 12th cent.", PersonalName("Marie, de France", years="fl. 12th cent.")),
        (
            "Roe, Tom, 3d Earl of, 1671?-ca. 1713",
            PersonalName("Roe, Tom", rank="3d Earl of", years="1671?-ca. 1713"),
        ),
    ],
)
def test_a_person_comes_apart_and_is_built_again(text, parts):
    assert parse_heading(text, Kind.PERSON).personal_name == parts
    assert str(parts) == text


@pytest.mark.parametrize(
    ("other", "new"),
    [
        ("海野, 渚(1924-)", "海野, 渚, 1924-"),
        ("海野, 渚 (1924- )", "海野, 渚, 1924-"),
        ("海野, 渚 1924-", "海野, 渚, 1924-"),
        ("海野，渚，１９２４－", "海野, 渚, 1924-"),
        ("海野, 渚, 1924〜1990", "海野, 渚, 1924-1990"),
        ("海野, 渚(2世 1691-1756)", "海野, 渚 2世, 1691-1756"),
        ("海野, 渚 8 代目", "海野, 渚 8代目"),
        ("海野, 渚, 1936-, 教員", "海野, 渚, 1936- 教員"),
        ("海野, 渚(教員)", "海野, 渚, 教員"),
    ],
)
def test_other_punctuation_is_the_same_heading(other, new):
    heading = parse_heading(other, Kind.PERSON)
    assert str(heading) == other
    assert str(heading.personal_name) == new
    assert heading.identity == parse_heading(new, Kind.PERSON).identity


def test_years_and_character_forms_make_another_heading():
    texts = ["海野, 渚", "海野, 渚, 1924-", "海野, 渚, 1924-1990", "\ufa45野, 渚"]
    assert len({parse_heading(text).identity for text in texts}) == 4


def test_bodies_families_and_titles_have_their_parts():
    body = parse_heading("Ohio (State). U.S. Liaison Office (Washington (D.C.))", Kind.BODY)
    assert body.parts(Role.QUALIFIER) == ("State", "Washington (D.C.)")
    assert body.parts(Role.SUBORDINATE) == ("U.S. Liaison Office",)
    family = parse_heading("海野 (家) (海野, 渚, 1862-1922)||ウンノ", Kind.FAMILY)
    assert (family.name, family.parts(Role.QUALIFIER)) == ("海野", ("家", "海野, 渚, 1862-1922"))
    title = parse_heading("海野, 渚(1941-) -- 波||ウンノ, ナギサ -- ナミ||nami", Kind.TITLE)
    assert (title.creator.years.start, title.part(Role.TITLE), title.other_readings) == (
        1941,
        "波",
        ("nami",),
    )
    assert title.identity == parse_heading("海野, 渚, 1941- -- 波", Kind.TITLE).identity


@pytest.mark.parametrize(
    ("text", "position", "expected"),
    [
        ("海野, 渚, 1936-, 英語学)", 17, "a comma"),
        ("海野, 渚(1924-", 11, "a closing bracket"),
        ("海野, 渚||", 7, "a reading"),
        ("海野, 渚, 1930-05-03", 7, "a Western year"),
        ("海野|ウンノ", 2, "“||”"),
        ("海野\t渚", 2, "a comma"),
    ],
)
def test_a_refusal_says_where_and_what_was_expected(text, position, expected):
    fault = parse_heading(text, Kind.PERSON).fault
    assert fault.position == position
    assert expected in fault.describe(text).en


def test_a_refused_heading_keeps_its_name_and_reading():
    heading = parse_heading("海野, 渚)||ウンノ, ナギサ", Kind.PERSON)
    assert (heading.name, heading.reading) == ("海野, 渚)", "ウンノ, ナギサ")


PIECES = "海|野|世|代目|三|前|ナギ|ー|, |,| |　|(|)|（|-|1924|２|?|.|. |"
PIECES += (
    "St|Roe|McKay|th|ca|cat|de|IV|é|ж| -- |B.C.|\x00|海山川谷森|Featherstone|J. |Tolstoy|UNESCO|Лермонтов"
)


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*PIECES.split("|"), "||"]), max_size=8).map("".join), st.sampled_from(Kind))
def test_a_shape_is_parsed_as_its_text_would_be(text, kind):
    assert layout_of(text, kind) == parse_layout(text, kind)
    assert str(parse_heading(text, kind)) == text
    assert isinstance(parse_heading(text, kind).identity, str)


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("1965", Years(1965)),
        ("-1000", Years(None, 1000)),
        ("[1918?]-1995", Years(1918, 1995)),
        ("384-322 B.C.", Years(-384, -322)),
        ("B.C. 384-322", Years(-384, -322)),
        ("63 B.C.-14 A.D.", Years(-63, 14)),
        ("d. 1616", Years(None, 1616)),
        ("fl. 1800-1820", Years()),
        ("9世紀", Years()),
    ],
)
def test_years_as_numbers(text, years):
    assert date_fault(text, Kind.PERSON) is None
    assert read_years(text) == years


def test_date_and_place_syntax():
    assert date_fault("1984;1985", Kind.CONFERENCE) is None
    assert date_fault("1984;1985", Kind.PERSON).position == 4
    assert date_fault("1883 - 1959", Kind.PERSON).position == 4
    assert place_fault("桜村;草津(滋賀県)") is None
    assert place_fault("草津(滋賀県").position == 6


def manual_examples():
    for line in (MANUAL / "personal-names.txt").read_text(encoding="utf-8").splitlines():
        if (found := re.match(r"(?:HDNG|SF|SAF) ?:(.+)", line)) and "英語学)" not in line:
            yield found[1], Kind.PERSON
    old = (MANUAL / "input-grammars.txt").read_text(encoding="utf-8")
    old = old[old.rindex("\n付録６．５ 著者名典拠データの記述文法 \n") :]
    names, _, titles = old.partition("\n付録６．６ 統一書名典拠データの記述文法")
    new = re.sub(
        r"</?(p|div)\b[^>]*>", "\n", (MANUAL / "name-grammar-ncr2018.txt").read_text(encoding="utf-8")
    )
    for text, kind in ((names, Kind.UNTYPED), (titles, Kind.TITLE), (new, Kind.UNTYPED)):
        text = re.sub(r"(?ms)^ ?(注記 ?[(（]|属性コード|時間|場所).*?(?=^から|^統一標目|\Z)", "", text)
        for example in re.findall(r"[(（]例[)）] *((?:(?![(（]例[)）]).)+)", text):
            # The NCR2018 appendix lost each `||`, and shows a space in its place.
            yield re.sub(r"(?<=[^,ァ-ー|-]) (?=[ァ-ー])(?!.*\|\|)", "||", example.strip(), count=1), kind


@pytest.mark.skipif(not MANUAL.is_dir(), reason="the manual is not part of the project")
def test_every_example_of_the_manual_parses_and_prints_back():
    examples = list(manual_examples())
    assert len(examples) > 140
    for text, kind in examples:
        written = SeeAlso.parse(text).heading.removeprefix("*")
        heading = parse_heading(written, kind)
        assert (heading.fault, str(heading)) == (None, written)
