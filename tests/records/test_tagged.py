from itertools import permutations

import pytest

from authority_desk.messages import Refusal
from authority_desk.records.ids import check_character, local_id
from authority_desk.records.mapping import from_mapping, to_mapping
from authority_desk.records.record import Extra, Identifier, Record, SeeAlso
from authority_desk.records.tagged import format_record, parse_record, split_records

FULL = Record(
    id="DA00089161",
    hdng="海野, 渚, 1931-||ウンノ, ナギサ",
    type="p",
    place="草津市",
    date="1931",
    see_from=("Unno, Nagisa",),
    see_also=(SeeAlso("波, 渚||ナミ, ナギサ", "DA0304459X"), SeeAlso("Nami, N.")),
    notes=("旧姓:波", "Source: \ufa19"),
    created="19990102",
    identifiers=(Identifier("ndl", "00012345"),),
    extras=(Extra("text", "REM", "kept"),),
)


def read(text):
    return [parse_record(block.lines) for block in split_records(text.splitlines())]


def test_printing_then_parsing_gives_the_record():
    title = Record(hdng="波物語||ナミ モノガタリ", is_title=True)
    assert read(format_record(FULL) + "\n" + format_record(title)) == [FULL, title]
    assert from_mapping(to_mapping(FULL)) == FULL


def test_text_as_a_client_shows_it():
    pasted = "<DA00089161> CRTDT:19990102 RNWDT:\nＨＤＮＧ： 海野, 渚∥ｳﾝﾉ, ﾅｷﾞｻ\n"
    pasted += "TYPE : p\nSAF:Nami, N. < >\nNOTE:長い\n 注記"
    assert read(pasted) == [
        Record(
            "海野, 渚||ウンノ, ナギサ",
            "p",
            see_also=(SeeAlso("Nami, N."),),
            notes=("長い注記",),
            id="DA00089161",
            created="19990102",
        )
    ]


def test_a_second_heading_or_an_id_starts_a_record():
    records = read("HDNG:A\nHDNG:B -- C\n<EA00008747>\nHDNG:D\nID:DA00089161\nHDNG:E")
    assert [(r.hdng, r.is_title, r.id) for r in records] == [
        ("A", False, ""),
        ("B -- C", True, ""),
        ("D", True, "EA00008747"),
        ("E", False, "DA00089161"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"), [("just words", "no tag"), ("<BN01256741>\nHDNG:A", "BN01256741")]
)
def test_what_is_no_record_is_refused_by_name(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


@pytest.mark.parametrize("record_id", ["DA00089161", "DA0304459X", "EA00008747", local_id(7, is_title=True)])
def test_check_character(record_id):
    assert check_character(record_id[:9]) == record_id[9]


@pytest.mark.parametrize("order", [*permutations(("ID:{id}", "KIND:{kind}", "HDNG:{hdng}", "NOTE:{hdng}"))])
@pytest.mark.parametrize("gap", ["\n\n", "\n"])
def test_id_kind_and_heading_come_in_any_order(order, gap):
    if gap == "\n" and order[0].startswith("NOTE"):
        order = (*order[1:], order[0])  # with no gap, a NOTE belongs to the record above it
    wanted = [("EA00008747", "title", "波物語"), ("DA00089161", "name", "浜"), ("DA0304459X", "name", "渚")]
    text = gap.join("\n".join(order).format(id=id, kind=kind, hdng=hdng) for id, kind, hdng in wanted)
    assert read(text) == [
        Record(hdng, id=id, is_title=kind == "title", notes=(hdng,)) for id, kind, hdng in wanted
    ]


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("HDNG:A\nKIND:title", [True]),
        ("HDNG:A\nKIND:title\nNOTE:x\nHDNG:B\nTYPE:p", [True, False]),
        ("HDNG:A\nNOTE:x\nKIND:title\nHDNG:B\nTYPE:p", [True, False]),
        ("HDNG:A\nTYPE:p\nKIND:title\nHDNG:B", [False, True]),
        ("<DA00089161>\nHDNG:A\nKIND:title\nCRTDT:19990102\nHDNG:B", [False, True]),
    ],
)
def test_a_kind_between_two_headings_goes_to_the_record_that_needs_it(text, titles):
    assert [record.is_title for record in read(text)] == titles


@pytest.mark.parametrize("form", ["HDNG:{0}\nTYPE:p\nID:{0}", "ID:{0}\nHDNG:{0}\nTYPE:p"])
@pytest.mark.parametrize("most", range(100, 140, 7))
def test_a_long_run_without_blank_lines_keeps_each_id_with_its_heading(form, most):
    ids = [local_id(number, is_title=False) for number in range(1, 40)]
    lines = "\n".join(map(form.format, ids)).split("\n")
    records = [parse_record(block.lines) for block in split_records(lines, most)]
    assert [(record.id, record.hdng) for record in records] == list(zip(ids, ids, strict=True))
