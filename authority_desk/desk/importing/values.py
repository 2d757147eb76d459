"""A record as a set of values: the unit in which an import adds, keeps and takes away."""

from collections.abc import Iterable
from struct import pack, unpack
from typing import Any
from zlib import crc32

from authority_desk.records.record import Record
from authority_desk.records.tagged import field_lines, one_line

# A tag and a text. HDNG is the access point alone, as a source may have it without its READING. A field that
# is kept for another format has the tag KEPT.
Value = tuple[str, str]
# For each tag, the record's items by their texts, in order.
Fields = dict[str, dict[str, Any]]

SINGLE_TAGS = ("HDNG", "READING", "TYPE", "PLACE", "DATE")
LIST_TAGS = ("SF", "SAF", "NOTE", "IDENT", "KEPT")


def _text(value: str) -> str:
    """Most formats write a line break as a space, which is no change."""
    return value if value.isprintable() else one_line(value)


def fields_of(record: Record) -> Fields:
    access_point, _, reading = record.hdng.partition("||")
    singles = (access_point, reading, record.type, record.place, record.date)
    fields: Fields = {
        tag: {_text(value): value} if value else {} for tag, value in zip(SINGLE_TAGS, singles, strict=True)
    }
    fields["SF"] = {_text(each): each for each in record.see_from}
    # By heading, since one SAF cites different IDs in different files.
    fields["SAF"] = {_text(each.heading) or each.id: each for each in record.see_also}
    fields["NOTE"] = {_text(each): each for each in record.notes}
    fields["IDENT"] = {str(each): each for each in record.identifiers}
    fields["KEPT"] = {_text(" ".join(each)): each for each in record.extras}
    return fields


def values_of(record: Record | None) -> set[Value]:
    """Those of `fields_of`, without the cost of its tables, as every record that is imported passes through here."""
    if record is None:
        return set()
    access_point, _, reading = record.hdng.partition("||")
    singles = (access_point, reading, record.type, record.place, record.date)
    values = {(tag, _text(value)) for tag, value in zip(SINGLE_TAGS, singles, strict=True) if value}
    values.update(
        [("SF", _text(each)) for each in record.see_from], [("NOTE", _text(each)) for each in record.notes]
    )
    if record.see_also or record.identifiers or record.extras:
        values.update((tag, text) for tag, items in fields_of(record).items() for text in items)
    return values


def digest(value: Value) -> int:
    return crc32(f"{value[0]}:{value[1]}".encode())


def packed_digests(values: Iterable[Value]) -> bytes:
    digests = sorted(map(digest, values))
    return pack(f">{len(digests)}I", *digests)


def unpacked_digests(packed: bytes) -> frozenset[int]:
    return frozenset(unpack(f">{len(packed) // 4}I", packed))


def lines_of(record: Record) -> list[str]:
    """As tagged text, followed by the kept fields that tagged text leaves out."""
    kept = (extra for extra in record.extras if extra.format != "text")
    return [*field_lines(record), *(f"[{extra.tag}] {one_line(extra.value)}" for extra in kept)]
