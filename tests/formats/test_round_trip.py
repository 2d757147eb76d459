from dataclasses import replace

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from authority_desk.formats.file_mark import format_family
from authority_desk.formats.registry import FORMATS
from authority_desk.records.ids import local_id
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Dismissal, Extra, Identifier, Record, SeeAlso
from tools.fuzz import RECORDS

TWO_WAY = [name for name, form in FORMATS.items() if form.can_read and form.can_write]
TRICKY = [
    "=",
    "+",
    "-",
    "@",
    "'",
    '"',
    "$a",
    "{0:1}",
    "◆U9AD9◆",
    "_x000D_",
    "<b>",
    "&amp;",
    "\\",
    ",",
    ";",
    ".",
    "#",
]
WORDS = [
    "波",
    "髙",
    "﨑",
    "𠮷",
    "\ufa19",
    "辻\U000e0100",
    "〜",
    "なぎさ",
    "Hama",
    "e\u0301",
    "é",
    "1931",
    "(x)",
]
texts = st.lists(st.sampled_from([*TRICKY, *WORDS, " "]), min_size=1, max_size=5).map("".join).map(str.strip)
texts = texts.filter(bool)
roles = st.sampled_from([None, None, *LinkRole])
words = st.sampled_from(WORDS[:-2])
SHAPES = {
    "p": ["{}, {}", "{}, {}, 1931-", "{}, {}(1931-1999)", "{}, {} 2代目, -1000", "{}, N. ({}), 1931- 工学"],
    "f": ["{} -- {}", "{} (家) ({})", "{}{}家"],
    "c": ["{}. {}", "{} ({})", "{}{}."],
    "m": ["{} (第3回 : 1984 : {})", "{}. {}"],
    "title": ["{}, 1931- -- {}", "{}協会 -- {}", "{}({})"],
}
READINGS = ["", "||ナミ, ナギサ", "||ナミ -- ハマ", "||||Nami", "||ナミ||Nami||나미", "||なみ, 1931-"]
DATES = ["", "1965", "1965-", "-1000", "1918?-1995", "[1918?]-1995", "1984;1985", "昭和5", "427 B.C.-"]
DATES += ["195-", "19--", "1952-196-", "195--1968", "198-;1990"]


@st.composite
def records(draw, kind, number):
    is_title = kind == "title"
    shaped = st.builds(str.format, st.sampled_from(SHAPES[kind]), words, words)
    headings = st.builds(str.__add__, shaped | texts, st.sampled_from(READINGS))
    ids = st.sampled_from(
        ["", "EA00008747" if is_title else "DA0304459X", local_id(number, is_title=is_title)]
    )
    links = st.builds(SeeAlso, headings, ids, roles)
    outside = [Identifier("lc", "n79000001"), Identifier("ndl", "00000001"), Identifier("local", "007")]
    return Record(
        hdng=draw(headings),
        type="" if is_title else draw(st.sampled_from([kind, kind, kind, "", "x"])),
        place="" if is_title else draw(st.sampled_from(["", "桜村;つくば市"]) | texts),
        date="" if is_title else draw(st.sampled_from(DATES)),
        see_from=tuple(draw(st.lists(headings, max_size=3))),
        see_also=tuple(draw(st.lists(links, max_size=2, unique_by=lambda link: link.heading))),
        notes=tuple(draw(st.lists(texts, max_size=3))),
        id=draw(ids),
        is_title=is_title,
        created=draw(st.sampled_from(["", "19990102", "19590102", "20241031"])),
        renewed=draw(st.sampled_from(["", "20010203"])),
        identifiers=tuple(outside[: draw(st.integers(0, 3))]),
    )


@settings(max_examples=30, phases=[Phase.explicit, Phase.generate])  # shrinking five records takes minutes
@given(st.tuples(*(records(kind, number) for number, kind in enumerate(SHAPES, 1))), st.integers(0, 5))
def test_export_then_import_returns_the_records_of_every_kind(files, written, choice):
    for form in TWO_WAY:
        encodings = FORMATS[form].encodings
        source = files.source(files.export(written, form, encodings[choice % len(encodings)]))
        expected = [replace(r, identifiers=r.identifiers[:1]) if form == "catp" else r for r in written]
        if format_family(form) not in ("marc", "jsonl"):
            expected = [
                replace(r, see_also=tuple(SeeAlso(*each[:2]) for each in r.see_also)) for r in expected
            ]
        assert source.format == form
        assert [item.record for item in source.items()] == expected
        left_out = [loss for loss in files.losses if "became codes" not in loss.what.en]
        assert bool(left_out) == (expected != list(written))


@settings(max_examples=50)
@given(st.lists(st.text(), min_size=3, max_size=3))
def test_json_lines_lose_nothing(files, values):
    record = replace(
        RECORDS[0],
        hdng=values[0],
        notes=tuple(values),
        extras=(Extra(*values),),
        dismissals=(Dismissal(*values),),
    )
    assert files.records(files.export([record], "jsonl")) == [record]
    assert files.losses == []


@pytest.mark.parametrize(
    ("form", "origin"),
    [("catp", "catp"), ("marc", "marc"), ("marcxml", "marc"), ("csv", "table"), ("xlsx", "table")],
)
def test_kept_fields_go_back_to_their_format_and_the_others_are_reported(files, form, origin):
    [back] = files.records(files.export(RECORDS[:1], form))
    assert back.extras == tuple(extra for extra in RECORDS[0].extras if extra.format == origin)
    assert sum("Unmapped" in loss.what.en for loss in files.losses) == 2


@pytest.mark.parametrize("form", [name for name in TWO_WAY if name != "jsonl"])
def test_control_characters_cannot_forge_a_field(files, form):
    record = Record("波", "p", notes=("a\nHDNG:b\x1e\x1fc",), id="DA00089161")
    assert files.records(files.export([record] * 2, form))[0].notes == ("a HDNG:b c",)
    assert [(loss.record_id, "control" in loss.what.en) for loss in files.losses] == [("DA00089161", True)]


@pytest.mark.parametrize("form", ["csv", "tsv", "xlsx"])
def test_an_identifier_longer_than_any_heading_comes_back_from_a_table(files, form):
    record = Record("波", "p", identifiers=(Identifier("uri", "http://example.org/" + "a" * 5000),))
    assert files.records(files.export([record], form)) == [record]
