"""Checking a file's records among themselves, without importing them."""

from collections.abc import Iterator

from authority_desk.desk.quality import PlacedFinding
from authority_desk.formats.file_mark import without_mark
from authority_desk.formats.items import Read, Rejected
from authority_desk.formats.source import Source
from authority_desk.messages import Message
from authority_desk.records.record import Record
from authority_desk.rules.check import RULES, check
from authority_desk.rules.finding import Finding, Level
from authority_desk.rules.peers import PeersInMemory


def check_source(source: Source) -> Iterator[PlacedFinding]:
    """The file is read twice, so that its unreadable records are never held together."""
    found = [without_mark(item.record)[0] for item in source.items() if isinstance(item, Read)]
    peers, in_order = PeersInMemory(found), iter(found)
    for position, item in enumerate(source.items(), 1):
        if isinstance(item, Read):
            record = next(in_order, item.record)
            yield from (PlacedFinding(position, record, finding) for finding in check(record, peers))
        elif isinstance(item, Rejected):
            why = Message(f"{item.place.en}: {item.reason.en}", f"{item.place.ja}: {item.reason.ja}")
            yield PlacedFinding(
                position, Record(), Finding(RULES["syntax"], Level.ERROR, "", 0, "", (0, 0), why)
            )
