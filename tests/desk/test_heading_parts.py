import pytest

from authority_desk.desk import heading_parts, yomi
from authority_desk.records.record import Record
from authority_desk.rules.source_notes import ReadingBasis, reading_note
from tests.desk.cabinet import KIRISHIMA, SOURCE, create, person


def typed(record, base=None, **boxes):
    """As if each box were filled in turn."""
    shown = dict.fromkeys(
        ("surname", "given", "generation", "birth", "death", "occupation", "rank", "fuller_form"), ""
    )
    shown |= dict.fromkeys(("creator", "name", "qualifier", "second_qualifier"), "")
    shown |= heading_parts.boxes_of(record, base)
    for name, text in boxes.items():
        shown[name] = text
        record = heading_parts.with_boxes(record, base, shown, name)
    return record


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("昭和5", "1930"),
        ("S5", "1930"),
        ("令和元年", "2019"),
        ("１９３０", "1930"),
        ("昭和5?", "1930?"),
        ("不明", "不明"),
    ],
)
def test_a_year_may_be_typed_in_an_era(text, year):
    assert heading_parts.typed_year(text).text == year


def test_the_boxes_build_the_punctuation():
    built = typed(
        person(""), surname="霧島", given="朝子", generation="２", birth="昭和25", occupation="画家"
    )
    assert (built.hdng, built.date) == ("霧島, 朝子 2代目, 1950- 画家", "1950")
    title = typed(Record(is_title=True), creator="霧島, 朝子", name="川霧物語", qualifier="戯曲")
    assert title.hdng == "霧島, 朝子 -- 川霧物語 (戯曲)"


@pytest.mark.parametrize(
    "record",
    [
        person(KIRISHIMA),
        person("霧島, 朝子 2代目, 1901-1980 画家||キリシマ, アサコ||Kirishima, Asako"),
        person("Example, A. (Ann), 1960-"),
        Record("波 (家) (近江国)||ナミ", "f"),
        Record("霧島, 朝子, 1950- -- 川霧物語||キリシマ, アサコ -- カワギリ モノガタリ", is_title=True),
    ],
)
def test_a_heading_comes_back_from_its_boxes(record):
    boxes = heading_parts.boxes_of(record, record)
    name = "surname" if "surname" in boxes else "name"
    assert typed(record, record, **{name: boxes[name]}) == record


def test_a_later_death_goes_to_date():
    saved = person(KIRISHIMA, date="1950")
    assert typed(saved, saved, death="令和2") == person(KIRISHIMA, date="1950-2020")
    assert typed(saved, death="2020").heading.access_point == "霧島, 朝子, 1950-2020"


def test_a_reading_may_be_typed_in_hiragana():
    assert heading_parts.typed_reading("きりしま　あさこ", person(KIRISHIMA).heading) == "キリシマ, アサコ"


def test_taking_a_reading_divides_the_name_and_notes_its_basis_once():
    first, second, *_ = ReadingBasis
    record = yomi.take_reading(person("霧島朝子, 1950-"), "キリシマ, トモコ", "霧島, 朝子", first)
    record = yomi.take_reading(record, "キリシマ, アサコ", "霧島, 朝子", second)
    assert record == person(KIRISHIMA, notes=(SOURCE, reading_note(second)))


def test_missing_readings_draw_on_the_files_own(store, load):
    create(store, "霧島, 夕子||ムトウ, ユウコ")
    load("HDNG:霧島, 太郎\nTYPE:p\n\nHDNG:Example, Ann\nTYPE:p")
    (unread,) = yomi.missing_readings(store, 10)
    assert unread.record.hdng == "霧島, 太郎"
    assert "ムトウ, タロウ" in [candidate.reading for candidate in unread.candidates]
