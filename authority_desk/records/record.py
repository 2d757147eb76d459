"""An authority record: its fields as entered, whether or not they follow the manual."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from authority_desk.records.heading import Heading, parse_heading
from authority_desk.records.ids import ID_PATTERN
from authority_desk.records.kind import NAME_TYPES, Kind

_LINK = re.compile(rf"\s*[<＜]\s*({ID_PATTERN})?\s*[>＞]\s*$")
_SINGLE = {"HDNG": "hdng", "TYPE": "type", "PLACE": "place", "DATE": "date"}
TAGS = (*_SINGLE, "SF", "SAF", "NOTE")


class SeeAlso(NamedTuple):
    """A SAF: the other record's heading and, when it is known, its ID."""

    heading: str
    id: str = ""

    def __str__(self) -> str:
        return f"{self.heading} <{self.id}>".lstrip()

    @classmethod
    def parse(cls, text: str) -> "SeeAlso":
        found = _LINK.search(text)
        return cls(text[: found.start()], found[1] or "") if found else cls(text)


class Identifier(NamedTuple):
    """The same entity in another file. `scheme` is in lower case: ndl, lc, gnd, viaf, isni, orcid,
    wikidata, another agency's code, or `local` for a number whose issuer is not known."""

    scheme: str
    value: str

    def __str__(self) -> str:
        return f"{self.scheme}:{self.value}"

    @classmethod
    def parse(cls, text: str) -> "Identifier":
        scheme, colon, value = text.partition(":")
        return cls(scheme.strip().lower(), value.strip()) if colon else cls("local", text.strip())


class Extra(NamedTuple):
    """A field that we do not map, kept for the format it came from (`catp`, `marc`, `table`…). Format
    `text` holds what tagged text had beyond the manual: an unknown tag, or a second TYPE, PLACE or DATE."""

    format: str
    tag: str
    value: str


class Dismissal(NamedTuple):
    """A finding that rests on a guess, set aside for one value of this record."""

    code: str
    value: str
    reason: str


class Field(NamedTuple):
    tag: str
    number: int  # among the fields of this tag, from 0
    value: str


@dataclass(frozen=True, slots=True)
class Record:
    hdng: str = ""
    type: str = ""
    place: str = ""
    date: str = ""
    see_from: tuple[str, ...] = ()
    see_also: tuple[SeeAlso, ...] = ()
    notes: tuple[str, ...] = ()
    id: str = ""  # empty until the record is stored
    is_title: bool = False
    created: str = ""  # CRTDT and RNWDT, as YYYYMMDD; empty when not known
    renewed: str = ""
    identifiers: tuple[Identifier, ...] = ()
    extras: tuple[Extra, ...] = ()
    dismissals: tuple[Dismissal, ...] = ()

    @property
    def kind(self) -> Kind:
        return Kind.TITLE if self.is_title else NAME_TYPES.get(self.type, Kind.UNTYPED)

    @property
    def heading(self) -> Heading:
        return parse_heading(self.hdng, self.kind)

    @property
    def variants(self) -> tuple[Heading, ...]:
        """The SF headings, without the retired `*` flag."""
        return tuple([parse_heading(text.removeprefix("*"), self.kind) for text in self.see_from])

    def see_also_heading(self, see_also: SeeAlso) -> Heading:
        """A SAF may name another kind of name, such as a person's group."""
        heading = parse_heading(see_also.heading, self.kind)
        return parse_heading(see_also.heading) if heading.fault and not self.is_title else heading

    def cites_heading(self, see_also: SeeAlso, hdng: str) -> bool:
        """Whether the SAF's heading is this one, whatever their readings."""
        return self.see_also_heading(see_also).identity == self.see_also_heading(SeeAlso(hdng)).identity

    @property
    def link_form(self) -> str:
        """`HDNG <ID>`, as a SAF or a book's AL cites this record."""
        return str(SeeAlso(self.hdng, self.id))

    def values(self, tag: str) -> tuple[str, ...]:
        if tag in _SINGLE:
            value: str = getattr(self, _SINGLE[tag])
            return (value,) if value else ()
        if tag == "SAF":
            return tuple(map(str, self.see_also))
        return {"SF": self.see_from, "NOTE": self.notes}[tag]

    def fields(self) -> Iterator[Field]:
        """The manual's fields, in its order."""
        for tag in TAGS:
            for number, value in enumerate(self.values(tag)):
                yield Field(tag, number, value)

    def with_values(self, tag: str, values: tuple[str, ...]) -> "Record":
        if tag in _SINGLE:
            return replace(self, **{_SINGLE[tag]: "".join(values[:1])})  # type: ignore[arg-type]
        if tag == "SAF":
            return replace(self, see_also=tuple(map(SeeAlso.parse, values)))
        return replace(self, see_from=values) if tag == "SF" else replace(self, notes=values)

    def with_value(self, tag: str, number: int, value: str) -> "Record":
        """Change one field; an empty value removes it."""
        values = self.values(tag)
        return self.with_values(tag, (*values[:number], *filter(None, (value,)), *values[number + 1 :]))

    def adding(self, tag: str, value: str) -> "Record":
        """Add an SF, SAF or NOTE, unless the record has it already."""
        values = self.values(tag)
        return self if value in values else self.with_values(tag, (*values, value))
