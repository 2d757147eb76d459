"""NAME and TITLE records in CATP form."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import BinaryIO

from authority_desk.formats.catp_syntax import SEPARATOR, CatpField, parse_catp, split_catp
from authority_desk.formats.detection import BibliographicFile
from authority_desk.formats.escapes import TextOutput
from authority_desk.formats.identifiers import identifier
from authority_desk.formats.items import Item, Rejected, Skipped
from authority_desk.formats.kept import checksum
from authority_desk.formats.losses import Losses
from authority_desk.formats.reader import BIBLIOGRAPHIC, Reader, item_of, wrong_kind
from authority_desk.messages import Message, Refusal
from authority_desk.records.heading import with_readings
from authority_desk.records.ids import is_title_id
from authority_desk.records.record import Extra, Record, SeeAlso
from authority_desk.records.tagged import check_record_id, typed_heading, within_limit

_HEADINGS = ("HDNG", "SF", "SAF")
_SINGLE = ("_DBNAME_", "ID", "CRTDT", "RNWDT", "TYPE", "PLACE", "DATE", "LCAID", "LCUID")
_HEADER = (
    "ID",
    "CRTDT",
    "CRTFA",
    "RNWDT",
    "RNWFA",
    "SOURCE",
    "MARCID",
    "MARCST",
    "MARCFLG",
    "LCAID",
    "LCUID",
)
_IDENTIFIERS = Message(
    "CATP has no place for outside identifiers, but for one LC number.",
    "CATP には、LC 番号1つを除いて外部 ID を書く場所がありません。",
)


def _database(lines: list[str]) -> str:
    tag, _, database = lines[0].partition("=")
    return database.strip() if tag.strip() == "_DBNAME_" else ""


def _is_book_or_serial(lines: list[str]) -> bool:
    if database := _database(lines):
        return database.startswith(("BOOK", "SERIAL", "PREBOOK", "RELATION"))
    return any(line.lstrip().startswith("TRD=") for line in lines)


def _is_other_kind(lines: list[str]) -> bool:
    return _is_book_or_serial(lines) or _database(lines).startswith(("BHOLD", "SHOLD"))


def _heading(group: CatpField) -> str:
    if group.fields is None:
        return typed_heading(within_limit(group.value))
    tag = group.tag
    parts = ("||".join(group.values(f"{tag}D")), "||".join(group.values(f"{tag}R")))
    others = tuple(filter(None, group.values(f"{tag}VR")))
    return typed_heading(within_limit(with_readings(*parts, others)))


def _flat(field: CatpField) -> list[str]:
    if field.fields is None:
        return [f"{field.tag}={field.value}"]
    return [f"<{field.tag}>", *(line for inner in field.fields for line in _flat(inner)), f"</{field.tag}>"]


def _extra(field: CatpField, tag: str = "") -> Extra:
    """A group, or a field inside a heading's group, is kept as its lines."""
    if field.fields is None and not tag:
        return Extra("catp", field.tag, field.value)
    return Extra("catp", tag or f"<{field.tag}>", "\n".join(_flat(field)))


class CatpReader(Reader):
    def survey(self) -> None:
        first = [block.lines for block in islice(split_catp(self.lines()), 100)]
        has_authority = any(line.lstrip().startswith("HDNG") for lines in first for line in lines)
        if not has_authority and any(map(_is_book_or_serial, first)):
            raise BibliographicFile
        if first and all(map(_is_other_kind, first)):
            raise wrong_kind("CATP")

    def items(self) -> Iterator[Item]:
        for line, lines in split_catp(self.lines()):
            yield self.attempt(line, "\n".join(lines), self._read)

    def _read(self, source: str, place: Message) -> Item:
        lines = source.split("\n")
        if _is_other_kind(lines):
            return Skipped(place, BIBLIOGRAPHIC)
        whole = parse_catp(lines)
        single: dict[str, str] = {}
        see_from, see_also, notes, extras = [], [], [], []
        for field in whole.fields or ():
            tag = field.tag
            if tag in _HEADINGS and tag not in single:
                text = _heading(field)
                if tag == "HDNG":
                    single[tag] = text
                elif tag == "SAF" and (text or field.first("SAFID")):
                    see_also.append(
                        SeeAlso(text, field.first("SAFID")) if field.fields else SeeAlso.parse(text)
                    )
                elif text:
                    see_from.append(text)
                known = (f"{tag}D", f"{tag}R", f"{tag}VR", "SAFID")
                others = (inner for inner in field.fields or () if inner.tag not in known)
                extras += [_extra(inner, f"{tag}@{checksum(text)}") for inner in others]
            elif field.fields is None and not field.value:
                continue
            elif field.fields is None and tag == "NOTE":
                notes.append(field.value)
            elif field.fields is None and tag in _SINGLE and tag not in single:
                single[tag] = field.value
            else:
                extras.append(_extra(field))
        if "HDNG" not in single:
            raise Refusal("The record has no HDNG group.", "HDNG グループがありません。")
        record_id = single.get("ID", "")
        check_record_id(record_id)
        is_title = {"NAME": False, "TITLE": True}.get(single.get("_DBNAME_", ""), self.options.is_title)
        if is_title is None:
            is_title = "TYPE" not in single and " -- " in single["HDNG"]
        record = Record(
            hdng=single["HDNG"],
            type=single.get("TYPE", ""),
            place=single.get("PLACE", ""),
            date=single.get("DATE", ""),
            see_from=tuple(see_from),
            see_also=tuple(see_also),
            notes=tuple(notes),
            id=record_id,
            is_title=is_title_id(record_id) if record_id else is_title,
            created=single.get("CRTDT", ""),
            renewed=single.get("RNWDT", ""),
            identifiers=tuple(identifier("lc", single[tag]) for tag in ("LCAID", "LCUID") if tag in single),
            extras=tuple(extras),
        )
        return item_of(record, place)

    def preface(self, rejected: Rejected) -> str:
        return f"{SEPARATOR}\n"

    def closing(self) -> str:
        return f"{SEPARATOR}--\n"


def _record_lines(record: Record, losses: Losses) -> Iterator[str]:
    kept: defaultdict[str, list[str]] = defaultdict(list)
    last: list[str] = []
    for form, tag, value in record.extras:
        if form == "catp":
            is_lines = "@" in tag or tag.startswith("<")
            lines = value.splitlines() if is_lines else [f"{tag}={' '.join(value.splitlines())}"]
            (kept[tag] if "@" in tag or tag in _HEADER else last).extend(lines)
    record = losses.fit(record, "catp")

    def group(tag: str, heading: str, *first: str) -> Iterator[str]:
        text, reading, *others = [*heading.split("||"), ""]
        yield from (f"<{tag}>", *first, f"{tag}D={text}")
        if reading:
            yield f"{tag}R={reading}"
        yield from (f"{tag}VR={other}" for other in others if other)
        yield from kept.get(f"{tag}@{checksum(heading)}", ()) if kept else ()
        yield f"</{tag}>"

    lccn = next((value for scheme, value in record.identifiers if scheme == "lc"), "")
    if len(record.identifiers) > bool(lccn):
        losses.add(record, _IDENTIFIERS)
    own = {"ID": record.id, "CRTDT": record.created, "RNWDT": record.renewed}
    own["LCUID" if record.is_title else "LCAID"] = lccn
    yield f"_DBNAME_={'TITLE' if record.is_title else 'NAME'}"
    for tag in _HEADER:
        if own.get(tag):
            yield f"{tag}={own[tag]}"
        yield from kept.get(tag, ())
    yield from group("HDNG", record.hdng)
    yield from (f"{tag}={value}" for tag in ("TYPE", "PLACE", "DATE") for value in record.values(tag))
    for heading in record.see_from:
        yield from group("SF", heading)
    for heading, target, _ in record.see_also:
        yield from group("SAF", heading, *[f"SAFID={target}"] * bool(target))
    yield from (f"NOTE={note}" for note in record.notes)
    yield from last


def write(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    output = TextOutput(stream, encoding, bmp_only=True)
    for record in records:
        output.write("\r\n".join((SEPARATOR, *_record_lines(record, losses), "")))
    output.write(f"{SEPARATOR}--\r\n")
