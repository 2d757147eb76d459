"""Quick look-up: the names in a typed or pasted text, each with its records and its candidate readings."""

import re
from itertools import islice
from typing import NamedTuple

from authority_desk.desk.heading_parts import inverted
from authority_desk.desk.yomi import candidates_for
from authority_desk.readings.candidates import Candidate, Language
from authority_desk.records.heading import parse_heading, with_readings
from authority_desk.records.ids import ID_PATTERN
from authority_desk.records.kind import Kind
from authority_desk.rules.name_type import is_body
from authority_desk.rules.responsibility.statement import split_statement
from authority_desk.store.database import Store
from authority_desk.store.listing import Filter, Hit
from authority_desk.store.search import search_names
from authority_desk.text.scripts import has_japanese, has_kanji

LONGEST = 500
_LINE_OR_CELL_BREAK = re.compile("[\n\r\t]")
_BETWEEN_NAMES = re.compile(r"\s*[;；、]\s*")
_CITED = re.compile(ID_PATTERN)


class Name(NamedTuple):
    text: str
    kind: Kind
    role: str = ""


class Answer(NamedTuple):
    """A record of the file, or a candidate reading."""

    name: Name
    hit: Hit | None = None
    candidate: Candidate | None = None

    @property
    def reading(self) -> str:
        """For a record found through an SF, the reading of that form."""
        if self.hit is None:
            return self.candidate.reading if self.candidate else ""
        record = self.hit.record
        matched = (form.reading for form in record.variants if form.access_point == self.hit.matched)
        return next(filter(None, matched), record.heading.reading)

    @property
    def is_likely(self) -> bool:
        """A record that merely begins with a name in kanji is someone else, whose reading is no answer."""
        if self.hit is None:
            return self.candidate is not None
        return self.hit.via != "SAF" and (self.hit.exact or not has_kanji(self.name.text))

    @property
    def heading(self) -> str:
        """With its reading, as in HDNG."""
        if self.hit:
            return self.hit.record.hdng
        typed = parse_heading(self.name.text, self.name.kind)
        if self.candidate is None:
            return inverted(typed.text) if typed.kind is Kind.PERSON else typed.text
        others = (self.candidate.other_reading,) if self.candidate.other_reading else ()
        return with_readings(
            self.candidate.name + typed.access_point[len(typed.name) :], self.reading, others
        )

    @property
    def link_form(self) -> str:
        return self.hit.record.link_form if self.hit else f"{self.heading} <>"


def guessed_kind(text: str) -> Kind:
    return Kind.TITLE if " -- " in text else Kind.BODY if is_body(text.partition("||")[0]) else Kind.PERSON


def as_list(text: str) -> str:
    """The text with a row a line, if it is a list: several lines or cells, or more than one look-up takes."""
    if _LINE_OR_CELL_BREAK.search(text.strip()):
        return text
    return _BETWEEN_NAMES.sub("\n", text) if len(text) > LONGEST else ""


def names_in(text: str, kind: Kind | None = None) -> list[Name]:
    """A statement of responsibility is split. A text whose kind is given, other than a person, is one name."""
    text = text.strip()
    if not text:
        return []
    if kind not in (None, Kind.PERSON) or " -- " in text or _CITED.search(text):
        return [Name(" ".join(text.splitlines()), kind or guessed_kind(text))]
    return [Name(name, kind or Kind(guess), role) for name, role, guess in split_statement(text)]


def records_for(store: Store, names: list[Name], kind: Kind | None = None) -> list[Answer]:
    most = 6 if len(names) == 1 else 3
    return [
        Answer(name, hit)
        for name in names
        for hit in islice(search_names(store, name.text, Filter(kind)), most)
    ]


def readings_for(store: Store, names: list[Name], language: Language | None = None) -> list[Answer]:
    most = 5 if len(names) == 1 else 3
    return [
        Answer(name, None, candidate)
        for name in names
        if has_japanese(name.text)
        for candidate in candidates_for(
            store, parse_heading(name.text, name.kind), top=most, language=language
        )
    ]
