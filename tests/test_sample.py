"""The sample authority file is what a new user learns from, so its faults must be the intended ones."""

from authority_desk.records.tagged import format_record, parse_record, split_records
from authority_desk.resources import resource

BLOCKS = list(split_records(resource("data", "sample.txt").read_text(encoding="utf-8").splitlines()))
RECORDS = [parse_record(block.lines) for block in BLOCKS]


def test_every_record_parses_and_prints_back():
    assert len(RECORDS) > 200
    assert [format_record(record).splitlines() for record in RECORDS] == [block.lines for block in BLOCKS]
    assert [str(h) for record in RECORDS for h in (record.heading, *record.variants) if h.fault] == []


def test_every_see_also_is_answered_by_its_target():
    links = {(record.hdng, text) for record in RECORDS for text in record.values("SAF")}
    assert links
    assert links == {(text.removesuffix(" <>"), f"{hdng} <>") for hdng, text in links}
