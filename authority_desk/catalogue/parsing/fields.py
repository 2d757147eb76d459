"""A bibliographic or holdings record as fields in the displayed form, whichever form it came in."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from authority_desk.messages import Message

LINK_TAGS = ("AL", "UTL")
_LINK = re.compile(r"\s*[<＜]\s*([A-Z]{2}[0-9]{7}[0-9X])?\s*[>＞]")


class Form(StrEnum):
    CATP = "catp"
    DISPLAY = "display"


class RecordKind(StrEnum):
    BOOK = "book"
    SERIAL = "serial"
    BOOK_HOLDINGS = "book-holdings"
    SERIAL_HOLDINGS = "serial-holdings"
    AUTHORITY = "authority"

    @property
    def label(self) -> Message:
        return _KINDS[self][0]

    @property
    def clause(self) -> str:
        return _KINDS[self][1]


_KINDS = {
    RecordKind.BOOK: (Message("Book", "図書書誌"), "App. 6.1"),
    RecordKind.BOOK_HOLDINGS: (Message("Book holdings", "図書所蔵"), "App. 6.2"),
    RecordKind.SERIAL: (Message("Serial", "雑誌書誌"), "App. 6.3"),
    RecordKind.SERIAL_HOLDINGS: (Message("Serial holdings", "雑誌所蔵"), "App. 6.4"),
    RecordKind.AUTHORITY: (Message("Authority", "典拠"), "App. 6.5, 6.6"),
}
_DATABASES = {
    "BOOK": RecordKind.BOOK,
    "SERIAL": RecordKind.SERIAL,
    "BHOLD": RecordKind.BOOK_HOLDINGS,
    "SHOLD": RecordKind.SERIAL_HOLDINGS,
    "NAME": RecordKind.AUTHORITY,
    "TITLE": RecordKind.AUTHORITY,
}
_SERIAL_TAGS = frozenset(("VLYR", "PSTAT", "FREQ", "REGL", "TYPE", "XISSN", "NDLPN", "CODEN", "ULPN", "FID"))
_COPY_TAGS = frozenset(("LOC", "CLN", "RGTN", "CPYR", "CPYNT", "LDF", "LTR"))


class CatalogueField(NamedTuple):
    tag: str
    number: int  # among the fields of this tag, from 0
    value: str  # in the displayed form, on one line
    start: int  # where the whole field is in the record's text; for a CATP group, its opening to its closing
    end: int
    unit: int = 0  # fields that describe one volume or copy share a number


class Link(NamedTuple):
    """An AL or UTL in its parts: `flag + heading + " <id>" + rest`."""

    flag: str
    heading: str
    id: str
    rest: str

    @classmethod
    def parse(cls, value: str) -> "Link":
        flag = value[:1] if value.startswith(("*", "＊")) else ""
        if found := _LINK.search(value):
            return cls(flag, value[len(flag) : found.start()].strip(), found[1] or "", value[found.end() :])
        return cls(flag, value[len(flag) :].strip(), "", "")

    def __str__(self) -> str:
        return f"{self.flag}{f'{self.heading} <{self.id}>'.lstrip()}{self.rest}"


class Flaw(NamedTuple):
    """A line that fits nowhere in the record."""

    line: str
    reason: Message
    is_grave: bool = False  # a heading may have been misread


@dataclass(frozen=True, slots=True)
class CatalogueRecord:
    form: Form
    id: str  # as written, or empty
    database: str  # CATP's _DBNAME_, or empty
    fields: tuple[CatalogueField, ...]  # those that have a value, in their order
    flaws: tuple[Flaw, ...]

    def values(self, tag: str) -> list[str]:
        return [field.value for field in self.fields if field.tag == tag]

    def value(self, tag: str) -> str:
        return next((field.value for field in self.fields if field.tag == tag), "")

    @property
    def links(self) -> list[CatalogueField]:
        return [field for field in self.fields if field.tag in LINK_TAGS]

    @property
    def kind(self) -> RecordKind:
        if self.database in _DATABASES:
            return _DATABASES[self.database]
        tags = {field.tag for field in self.fields}
        if "TR" not in tags:
            if "HDNG" in tags:
                return RecordKind.AUTHORITY
            if not tags.isdisjoint(("HLYR", "HLV", "CONT")):
                return RecordKind.SERIAL_HOLDINGS
            if not tags.isdisjoint(_COPY_TAGS):
                return RecordKind.BOOK_HOLDINGS
        if self.id.startswith("A") or (not self.id.startswith("B") and not tags.isdisjoint(_SERIAL_TAGS)):
            return RecordKind.SERIAL
        return RecordKind.BOOK


class FieldList:
    """Numbers the fields of a record as they are read, and leaves out the empty ones."""

    def __init__(self) -> None:
        self.fields: list[CatalogueField] = []
        self._counts: dict[str, int] = {}

    def add(self, tag: str, value: str, start: int, end: int, unit: int = 0) -> None:
        if value:
            self._counts[tag] = number = self._counts.get(tag, -1) + 1
            self.fields.append(CatalogueField(tag, number, value, start, end, unit))
