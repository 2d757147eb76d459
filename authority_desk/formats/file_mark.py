"""The mark by which an authority file knows its own exports.

A local ID means something only in the file that gave it out. So a record that has or cites one leaves with
that file's identity, in a field of its format that other programs can pass over.
"""

import re
from dataclasses import replace

from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Extra, Record

# For each family of formats, the mark as a kept field. Tagged text writes its own as a comment line.
_MARKS = {
    "text": Extra("text", "#", "Authority Desk file {}"),
    "catp": Extra("catp", "REM", "Authority Desk file {}"),
    "marc": Extra("marc", "997", "##$aAuthority Desk file {}"),
    "table": Extra("table", "DESK_FILE", "{}"),
    "jsonl": Extra("jsonl", "desk_file", '"{}"'),
}
# It starts with a letter, so that no spreadsheet takes it for a number.
_IDENTITY = "(f[0-9a-f]{16})"
_PATTERNS = {
    mark[:2]: re.compile(_IDENTITY.join(map(re.escape, mark.value.split("{}")))) for mark in _MARKS.values()
}
_FAMILIES = {"csv": "table", "tsv": "table", "xlsx": "table", "marcxml": "marc", "mrk": "marc"}


def format_family(format: str) -> str:
    """Formats of one family hold the same fields."""
    return _FAMILIES.get(format, format)


def with_mark(record: Record, format: str, file_id: str) -> Record:
    mark = _MARKS.get(format_family(format))
    # A CATP record with NII's ID may go back to NII, so nothing is added to it.
    cites_local = format != "catp" and any(is_local_id(see_also.id) for see_also in record.see_also)
    if mark is None or not file_id or not (is_local_id(record.id) or cites_local):
        return record
    return replace(record, extras=(*record.extras, mark._replace(value=mark.value.format(file_id))))


def marked_file(extra: Extra) -> str:
    """The identity in this field, if it is a mark."""
    found = (pattern := _PATTERNS.get(extra[:2])) and pattern.fullmatch(extra.value)
    return found[1] if found else ""


def without_mark(record: Record) -> tuple[Record, str]:
    """The record, and the identity of the file that exported it; empty if that is not known."""
    file_id = next(filter(None, map(marked_file, reversed(record.extras))), "")
    if not file_id:
        return record, ""
    return replace(record, extras=tuple(each for each in record.extras if not marked_file(each))), file_id
