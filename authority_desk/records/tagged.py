"""Tagged text, the manual's display form: `HDNG:…` a line, as we write it and as clients paste it.

Beyond the manual's tags, `IDENT:scheme:value` is an outside identifier, and `KIND:title` marks a uniform
title that has no ID yet.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from authority_desk.messages import Refusal
from authority_desk.records.heading import NARROW
from authority_desk.records.ids import is_record_id, is_title_id
from authority_desk.records.record import TAGS, Extra, Identifier, Record, SeeAlso
from authority_desk.text.kana import widen_kana

_TAG = re.compile(r"\s*([A-Za-zＡ-Ｚａ-ｚ][A-Za-z0-9_Ａ-Ｚａ-ｚ０-９]{1,15})\s*[:：](?!//)")
_ID_LINE = re.compile(r"\s*[<＜]\s*([^\s<>＜＞]*)\s*[>＞](.*)")
_HEADER_FIELD = re.compile(r"(?<![A-Z])([A-Z]+)\s*:\s*((?![A-Z]+\s*:)\S*)")
_BARS = re.compile(r"(?:(?<!\s)\s+)?(?:∥|‖|｜｜|\|\|)\s*")
_UNUSUAL_HEADING = re.compile(r"[∥‖｜｡-ﾟ]|\s\||\|\s")
_LINE_BREAK = re.compile(r"(?<!\s)\s*[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]\s*")
_OWN_TAGS = frozenset((*TAGS, "ID", "IDENT", "KIND", "CRTDT", "RNWDT"))
# The manual allows 254 bytes. The time to parse a heading grows faster than its length.
LONGEST_HEADING = 4000
_HEADER_TAGS = ("ID", "KIND", "CRTDT", "RNWDT")
_Line = tuple[int, str, str]  # its number, its tag if it has one, and its text


class Block(NamedTuple):
    """The lines of one record; `line` counts from 1."""

    line: int
    lines: list[str]


def typed_heading(text: str) -> str:
    """A heading as clients show it, with `∥` and half-width kana, in the form that we keep."""
    text = text.strip()
    return _BARS.sub("||", widen_kana(text)) if _UNUSUAL_HEADING.search(text) else text


def within_limit(heading: str) -> str:
    if len(heading) > LONGEST_HEADING:
        raise Refusal(
            f"The heading “{heading[:20]}…” is longer than the limit of {LONGEST_HEADING:,} characters.",
            f"アクセス・ポイント「{heading[:20]}…」が上限の {LONGEST_HEADING:,} 文字を超えています。",
        )
    return heading


def one_line(text: str) -> str:
    return _LINE_BREAK.sub(" ", text).strip()


def _split_tag(line: str) -> tuple[str, str] | None:
    found = _TAG.match(line)
    if found is None:
        return None
    tag = found[1].translate(NARROW)
    # A wrapped NOTE may go on with `Source: …`; a tag is one of ours, or is in capitals.
    return (tag.upper(), line[found.end() :].strip()) if tag.isupper() or tag.upper() in _OWN_TAGS else None


def split_records(lines: Iterable[str], most: int = sys.maxsize) -> Iterator[Block]:
    """A blank line, an `<ID>` line or a second HDNG starts a new record. `#` starts a comment line. A record
    of more than `most` characters is cut off there, so that an endless one cannot fill the memory."""
    held: list[_Line] = []
    size = 0
    is_caption = False  # A caption above a record must not take the record down with it.
    for number, line in enumerate(lines, 1):
        line = line.rstrip()
        tag = line.partition(":")[0]
        if tag not in _OWN_TAGS and line:
            if line[0] == "#":
                continue
            found = _ID_LINE.match(line)
            tag = "<>" if found and is_record_id(_narrow_id(found[1])) else (_split_tag(line) or ("",))[0]
        if held and (not line or tag == "<>" or (tag and is_caption)):
            yield from map(_block, _divided(held))
            held, size = [], 0
        elif size > most + 1:
            *whole, held = _divided(held, goes_on=True)
            yield from map(_block, whole or [held])
            held = held if whole else []
            size = sum(len(text) + 1 for _, _, text in held)
        if line:
            if not held:
                is_caption = not tag and not _ID_LINE.match(line)
            held.append((number, "ID" if tag == "<>" else tag, line))
            size += len(line) + 1
    if held:
        yield from map(_block, _divided(held))


def _block(lines: list[_Line]) -> Block:
    return Block(lines[0][0], [text for _, _, text in lines])


def _divided(lines: list[_Line], *, goes_on: bool = False) -> list[list[_Line]]:
    """The records among lines that have no blank line between them. An ID or KIND just above a HDNG opens
    that record, unless the lines show that such a field closes each record here."""
    tags = [tag for _, tag, _ in lines]
    if tags.count("HDNG") <= 1 and tags.count("ID") <= 1:
        return [lines]
    closing = {tag for tag in ("ID", "KIND") if _follows_headings(tag, tags, goes_on)}
    starts = [0]
    seen: set[str] = set()
    for at, tag in enumerate(tags):
        if "HDNG" in seen and tag in ("HDNG", "ID", "KIND"):
            tells_the_kind_above = tag == "KIND" and seen.isdisjoint(("ID", "TYPE"))
            stays = tag in closing or tells_the_kind_above
            if tag in seen or (not stays and _is_above_heading(tags, at)):
                starts.append(at)
                seen = set()
        seen.add(tag)
    return [lines[start:end] for start, end in pairwise((*starts, len(lines)))]


def _follows_headings(tag: str, tags: list[str], goes_on: bool) -> bool:
    """Whether the tag comes after its HDNG in these lines. If they go on, the last record may lack it yet."""
    order = [found for found in tags if found in (tag, "HDNG")]
    is_in_all_so_far = goes_on and order.count(tag) >= order.count("HDNG") - 1
    return order[:1] == ["HDNG"] and (order[-1] == tag or is_in_all_so_far)


def _is_above_heading(tags: list[str], at: int) -> bool:
    return next((tag for tag in tags[at : at + 5] if tag not in _HEADER_TAGS), "") == "HDNG"


def _narrow(text: str) -> str:
    return text if text.isascii() else text.translate(NARROW)


def _narrow_id(text: str) -> str:
    return _narrow(text).upper()


def check_record_id(record_id: str) -> None:
    """Refuses an ID that a file gives a record, unless it is an authority record's or empty."""
    if record_id and not is_record_id(record_id):
        raise Refusal(
            f"“{record_id[:20]}” is not the ID of an authority record, such as DA00089161.",
            f"「{record_id[:20]}」は典拠レコードの ID（例: DA00089161）ではありません。",
        )


def _tagged_values(lines: Iterable[str]) -> list[tuple[str, str]]:
    fields: list[tuple[str, str]] = []
    for line in lines:
        tag, _, value = line.partition(":")
        if tag in _OWN_TAGS:  # nearly every line of a large file
            fields.append((tag, value.strip()))
        elif split := _split_tag(line):
            fields.append(split)
        elif not fields and (found := _ID_LINE.match(line)):
            fields.append(("ID", found[1]))
            fields.extend(_HEADER_FIELD.findall(_narrow(found[2])))
        elif fields and fields[-1][0] not in ("ID", "KIND", "TYPE", "CRTDT", "RNWDT"):
            tag, value = fields[-1]
            wrapped = line.strip()
            joint = "" if tag == "NOTE" and not (value[-1:].isascii() or wrapped[:1].isascii()) else " "
            fields[-1] = (tag, (value + joint + wrapped).strip())
        elif line.strip():
            raise Refusal(
                f"The line “{line.strip()[:40]}” has no tag such as HDNG: or NOTE:.",
                f"「{line.strip()[:40]}」の行に HDNG: や NOTE: などのタグがありません。",
            )
    return fields


def parse_record(lines: Iterable[str], *, is_title: bool | None = None) -> Record:
    """One record. `is_title` decides for a record whose ID does not. Raises `Refusal` for a line that
    belongs to no field, or an ID that is not an authority record's."""
    single: dict[str, str] = {}
    repeated: dict[str, list[str]] = {"SF": [], "SAF": [], "NOTE": [], "IDENT": []}
    extras: list[Extra] = []
    for tag, value in _tagged_values(lines):
        if not value:
            continue
        if len(value) > LONGEST_HEADING and tag in ("HDNG", "SF", "SAF"):
            within_limit(value)
        if tag in repeated:
            repeated[tag].append(value)
        elif tag in _OWN_TAGS and tag not in single:
            single[tag] = value
        else:
            extras.append(Extra("text", tag, value))
    record_id = _narrow_id(single.get("ID", "").strip("<>＜＞ "))
    check_record_id(record_id)
    hdng = typed_heading(single.get("HDNG", ""))
    if record_id:
        is_title = is_title_id(record_id)
    elif "KIND" in single:
        is_title = single["KIND"].lower() == "title"
    elif is_title is None:
        is_title = "TYPE" not in single and " -- " in hdng
    return Record(
        hdng=hdng,
        type=_narrow(single.get("TYPE", "")),
        place=single.get("PLACE", ""),
        date=single.get("DATE", ""),
        see_from=tuple(map(typed_heading, repeated["SF"])),
        see_also=tuple(SeeAlso.parse(typed_heading(value)) for value in repeated["SAF"]),
        notes=tuple(repeated["NOTE"]),
        id=record_id,
        is_title=is_title,
        created=single.get("CRTDT", ""),
        renewed=single.get("RNWDT", ""),
        identifiers=tuple(map(Identifier.parse, repeated["IDENT"])),
        extras=tuple(extras),
    )


def field_lines(record: Record) -> list[str]:
    """Every line but the one with the ID."""
    lines = [f"{tag}:{value}" for tag, _, value in record.fields()]
    lines += (f"IDENT:{identifier}" for identifier in record.identifiers)
    lines += (f"{extra.tag}:{extra.value}" for extra in record.extras if extra.format == "text")
    return [line if line.isprintable() else one_line(line) for line in lines]


def format_record(record: Record) -> str:
    """The record's lines, each ended by a newline."""
    dates = [
        f"{tag}:{value}" for tag, value in (("CRTDT", record.created), ("RNWDT", record.renewed)) if value
    ]
    if record.id:
        header = [" ".join((f"<{record.id}>", *dates))]
    elif record.is_title or (" -- " in record.hdng and not record.type):
        header = ["KIND:title" if record.is_title else "KIND:name", *dates]
    else:
        header = dates
    return "".join(f"{line}\n" for line in (*header, *field_lines(record)))
