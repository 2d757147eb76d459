"""Cutting a file into records without losing a character: the pieces, joined, are the file.

The splitter for authority records drops line ends and separators, and knows CATP only.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority_desk.catalogue.parsing.catp_form import read_catp
from authority_desk.catalogue.parsing.display_form import awaits_link, is_id_line, line_tag, read_display
from authority_desk.catalogue.parsing.fields import CatalogueRecord
from authority_desk.formats import limits
from authority_desk.formats.catp_syntax import SEPARATOR

LAST_BOUNDARY = f"{SEPARATOR}--"
_BLANK = " \t\r\n　\ufeff\x1a"
_LINES = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_CATP_LINE = re.compile(r"[A-Z_][A-Z0-9_]*=|</?[A-Z]+>$")
# Most lines of a file, which can neither start nor end a record.
_INSIDE_CATP = re.compile(r"(?!ID=)[A-Z][A-Z0-9]*=|</?(?!RECORD|TR)[A-Z]+>[\r\n]")
_FIRST_FIELD = re.compile(
    r"(?<![^\r\n])[ \t\ufeff]*(?:(?P<catp>[A-Z_][A-Z0-9_]*=)|[A-ZＡ-Ｚ][A-Z0-9Ａ-Ｚ]+ *[:：])"
)
_MAIN_TAGS = frozenset(("TR", "HDNG", "LOC", "HLYR"))


class Piece(NamedTuple):
    line: int  # where it starts, from 1
    text: str


def lines_of(text: str) -> Iterator[str]:
    """With their ends. Unlike `str.splitlines`, only CR and LF end a line."""
    return (found[0] for found in _LINES.finditer(text))


def read_record(text: str) -> CatalogueRecord:
    """One record in either form. Never raises: see `CatalogueRecord.flaws`."""
    first = _FIRST_FIELD.search(text)
    return read_catp(text) if first and first["catp"] else read_display(text)


class _Paragraph:
    """Lines up to the next blank line, boundary or ID, with the blank lines and closing boundary after them."""

    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: list[str] = []
        self.has_fields = False
        self.has_id = False  # or opens with something else that only a record's start has
        self.main_tags: set[str] = set()
        self.is_closed = False

    def continues(self, record: "_Paragraph") -> bool:
        """A record that began with its ID may hold blank lines."""
        if not self.has_fields:
            return True
        if not record.has_id or record.is_closed or self.has_id:
            return False
        return not (self.main_tags and record.main_tags)


def _paragraphs(lines: Iterable[str]) -> Iterator[_Paragraph]:
    paragraph = _Paragraph(1)
    is_ended = has_catp_id = False
    tag = value = ""
    size = 0
    for number, line in enumerate(lines, 1):
        if (size := size + len(line)) > limits.RECORD_SIZE:
            raise limits.too_large(paragraph.line)
        if paragraph.has_fields and not is_ended and _INSIDE_CATP.match(line):
            paragraph.lines.append(line)
            continue
        text = line.strip(_BLANK)
        if not text or text in (LAST_BOUNDARY, "</RECORD>"):
            paragraph.lines.append(line)
            paragraph.is_closed |= bool(text) and paragraph.has_fields
            is_ended, tag = paragraph.has_fields, ""
            continue
        is_opening = text in (SEPARATOR, "<RECORD>") or (
            text[0] == "#" and (is_ended or not paragraph.has_fields)
        )
        main_tag = ""
        if is_opening:
            starts = text[0] != "#"
        elif _CATP_LINE.match(text):
            starts = text.startswith("_DBNAME_=") or (text.startswith("ID=") and (has_catp_id or is_ended))
            main_tag = "TR" if text == "<TR>" else ""
        elif main_tag := line_tag(text):
            starts, tag, value = main_tag == "ID", main_tag, text
        else:
            starts = is_id_line(text) and not awaits_link(tag, value)
            tag = tag if not starts and awaits_link(tag, value + text) else ""
        if paragraph.has_fields and (starts or is_ended):
            yield paragraph
            paragraph, is_ended, has_catp_id, size = _Paragraph(number), False, False, 0
        paragraph.lines.append(line)
        paragraph.has_fields |= not is_opening
        if text.startswith("ID="):
            starts = has_catp_id = True
        paragraph.has_id |= starts
        if main_tag in _MAIN_TAGS:
            paragraph.main_tags.add(main_tag)
    yield paragraph


def split_records(lines: Iterable[str]) -> Iterator[Piece]:
    """`lines` keep their ends. What opens a record goes with it, and so does what follows it. A file with
    nothing but blank lines and boundaries gives no piece. Raises `Refusal` for an endless record."""
    record: _Paragraph | None = None
    for paragraph in _paragraphs(lines):
        if record is None:
            record = paragraph
        elif paragraph.continues(record):
            record.lines += paragraph.lines
            record.main_tags |= paragraph.main_tags
            record.is_closed = paragraph.is_closed
        else:
            yield Piece(record.line, "".join(record.lines))
            record = paragraph
    if record and record.has_fields:
        yield Piece(record.line, "".join(record.lines))
