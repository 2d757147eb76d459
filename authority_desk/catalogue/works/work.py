"""A book or serial of the catalogue, kept as the text that it came as, with the headings that it cites."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from authority_desk.catalogue.parsing.catp_form import relink_catp
from authority_desk.catalogue.parsing.display_form import relink_display
from authority_desk.catalogue.parsing.fields import LINK_TAGS, CatalogueRecord, Form, Link, RecordKind
from authority_desk.catalogue.parsing.splitting import read_record
from authority_desk.messages import Refusal
from authority_desk.records.heading import NARROW
from authority_desk.records.tagged import one_line, typed_heading

_READING = re.compile(r"\|\||∥|｜｜|‖")
_STATEMENT = re.compile(r"[ 　]/[ 　](.*?)(?=[ 　][.=][ 　]|$)")
_PUBLISHER = re.compile(r" : (.*?)(?= [:,] |$)")
_YEAR = re.compile(r"\d(?:\d{3}|\d\d-|\d--)")
_USABLE_ID = re.compile(r"[^\s*]+")
_NOT_CONTENT = frozenset((*LINK_TAGS, "RNWDT", "RNWFA"))
KEY_PREFIX = "W-"


class WorkHeading(NamedTuple):
    tag: str  # AL or UTL
    number: int  # among the fields of this tag, from 0
    heading: str  # name||reading, as in HDNG
    id: str  # empty when not linked


@dataclass(frozen=True, slots=True)
class Work:
    id: str  # the record's own, or else `KEY_PREFIX` and a digest that relinking does not change
    title: str
    responsibility: str
    publisher: str
    year: str
    form: Form
    text: str  # exactly as it came, with its line ends and the separators round it
    headings: tuple[WorkHeading, ...]

    @property
    def citation(self) -> str:
        imprint = ", ".join(filter(None, (self.publisher, self.year)))
        return f"{self.title} ({imprint})" if imprint else self.title


def parse_work(text: str) -> Work:
    """One record, which may break the grammars. Raises `Refusal` if it is not a book or a serial, or is a
    CATP record whose groups are broken, where a heading could be misread."""
    record = read_record(text)
    _refuse_others(record)
    described = _READING.split(_spaced(record.value("TR")))[0].strip()
    published = [_spaced(value) for value in record.values("PUB") if not value.startswith("(")]
    publisher = _PUBLISHER.search(published[0]) if published else None
    year = _YEAR.search(" ".join((record.value("YEAR"), *(value.partition(" , ")[2] for value in published))))
    return Work(
        id=record.id if _USABLE_ID.fullmatch(record.id) else _content_key(record),
        title=_STATEMENT.sub("", described),
        responsibility=" ; ".join(dict.fromkeys(_STATEMENT.findall(described))),
        publisher=publisher[1] if publisher else "",
        year=year[0].translate(NARROW) if year else "",
        form=record.form,
        text=text,
        headings=tuple(_heading(field.tag, field.number, field.value) for field in record.links),
    )


def _spaced(value: str) -> str:
    """Text copied from a web page has no-break spaces round its marks."""
    return value.replace("\xa0", " ")


def _heading(tag: str, number: int, value: str) -> WorkHeading:
    link = Link.parse(value)
    return WorkHeading(tag, number, typed_heading(_spaced(link.heading)), link.id)


def _refuse_others(record: CatalogueRecord) -> None:
    kind = record.kind
    if kind not in (RecordKind.BOOK, RecordKind.SERIAL):
        raise Refusal(
            f"This is not a book or serial record. Its kind: {kind.label.en}.",
            f"図書・雑誌の書誌レコードではなく、{kind.label.ja}レコードです。",
        )
    if not record.value("TR"):
        raise Refusal(
            "There is no TR, so this is not a book or serial record.",
            "TR がないため、図書・雑誌の書誌レコードとして読めません。",
        )
    for line, reason, is_grave in record.flaws:
        if is_grave:
            raise Refusal(f"{line[:40]}: {reason.en}", f"{line[:40]}: {reason.ja}")


def _content_key(record: CatalogueRecord) -> str:
    content = "\n".join(f"{f.tag}:{f.value}" for f in record.fields if f.tag not in _NOT_CONTENT)
    return KEY_PREFIX + hashlib.sha256(content.encode("utf-8", "surrogatepass")).hexdigest()[:16]


def with_headings(work: Work, changes: Mapping[int, tuple[str, str]]) -> str:
    """The work's text with `(HDNG, ID)` in place of the headings at these positions of `work.headings`.
    An empty ID unlinks. Flags, roles, other fields and headings that are already so stay as they are."""
    changed = {
        position: (one_line(heading), record_id)
        for position, (heading, record_id) in changes.items()
        if (heading, record_id) != work.headings[position][2:]
    }
    text = work.text
    links = read_record(text).links if changed else []
    for position, (heading, record_id) in sorted(changed.items(), reverse=True):
        field = links[position]
        old = text[field.start : field.end]
        if work.form is Form.CATP:
            new = relink_catp(old, field.tag, heading, record_id)
        else:
            new = relink_display(
                old, None if heading == work.headings[position].heading else heading, record_id
            )
        text = text[: field.start] + new + text[field.end :]
    return text
