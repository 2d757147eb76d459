"""What a record of Web NDL Authorities has that the local one lacks, and taking it with NDL's credit."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Identifier, Record
from authority_desk.records.wording import identifier_in_words
from authority_desk.records.years import join_years, split_years
from authority_desk.rules.source_notes import ReadingBasis, reading_is_guessed, reading_note
from authority_desk.text.folding import search_key

SERVICE = "Web NDL Authorities"


class Part(StrEnum):
    READING = "reading"
    YEARS = "years"
    VARIANT = "variant"
    IDENTIFIER = "identifier"


_LABELS = {
    Part.READING: Message("Reading", "ヨミ"),
    Part.YEARS: Message("Years (DATE)", "日付（DATE）"),
    Part.VARIANT: Message("Variant (SF)", "から見よ参照（SF）"),
    Part.IDENTIFIER: Message("Identifier", "外部 ID"),
}
_GUESSED = Message("Reading (NDL's guess)", "ヨミ（NDL の推量読み）")
_IN_NOTE = {Part.READING: "ヨミ", Part.YEARS: "DATE", Part.VARIANT: "SF", Part.IDENTIFIER: "識別子"}


class Offer(NamedTuple):
    part: Part
    label: Message
    local: str  # empty if the record has none. A reading or years are replaced; the rest are added
    ndl: str
    ndl_id: str  # for the NOTE
    is_guess: bool = False  # a reading that NDL found in no source

    def in_words(self, value: str) -> str:
        """`local` or `ndl`, to be shown."""
        if self.part is not Part.IDENTIFIER or not value:
            return value
        return ", ".join(identifier_in_words(Identifier.parse(each)) for each in value.split(", "))


def offers(local: Record, ndl: Record) -> list[Offer]:
    """Only what differs. It is for the cataloguer to judge whether the two are the same entity."""
    differences = (
        *_reading(local, ndl),
        *_years(local, ndl),
        *_variants(local, ndl),
        *_identifiers(local, ndl),
    )
    found = [Offer(part, _LABELS[part], ours, theirs, _ndl_id(ndl)) for part, ours, theirs in differences]
    if reading_is_guessed(ndl):
        return [o._replace(label=_GUESSED, is_guess=True) if o.part is Part.READING else o for o in found]
    return found


def take(local: Record, chosen: Iterable[Offer]) -> Record:
    """The record with these offers and a NOTE that says what came from NDL. Years go to DATE alone: whether
    HDNG needs them is for the rules to say (8.1.2.1 F5.2)."""
    record = local
    taken: dict[str, list[str]] = {}
    for offer in chosen:
        if offer.part is Part.READING:
            record = replace(record, hdng=record.heading.with_reading(offer.ndl))
            if offer.is_guess and not reading_is_guessed(record):
                record = record.adding("NOTE", reading_note(ReadingBasis.GUESS))
        elif offer.part is Part.YEARS:
            record = replace(record, date=offer.ndl)
        elif offer.part is Part.VARIANT:
            record = record.adding("SF", offer.ndl)
        elif (identifier := Identifier.parse(offer.ndl)) not in record.identifiers:
            record = replace(record, identifiers=(*record.identifiers, identifier))
        taken.setdefault(offer.ndl_id, []).append(_IN_NOTE[offer.part])
    for ndl_id, parts in taken.items():
        listed = "・".join(dict.fromkeys(parts))
        record = record.adding("NOTE", f"{listed}{' ' * listed[-1].isascii()}は {_credit(ndl_id)}")
    return record


def start_from(ndl: Record) -> Record:
    """A draft of a new local record. NDL's own dates of creation and unmapped properties are left behind."""
    notes = (note for note in ndl.notes if note != f"{SERVICE} による")
    return replace(ndl, id="", created="", renewed="", extras=(), notes=(_credit(_ndl_id(ndl)), *notes))


def _credit(ndl_id: str) -> str:
    return f"{SERVICE} (国立国会図書館{f', ID:{ndl_id}' if ndl_id else ''}) による"


def _ndl_id(ndl: Record) -> str:
    return next((value for scheme, value in ndl.identifiers if scheme == "ndl"), "")


_Difference = tuple[Part, str, str]


def _same_name(one: Heading, other: Heading) -> bool:
    """NDL heads a work by its title alone."""
    return len({search_key(form.part(Role.TITLE) or form.name) for form in (one, other)}) == 1


def _reading(local: Record, ndl: Record) -> Iterator[_Difference]:
    """The reading of the local name, which at NDL may be a variant. Another name's reading is no use."""
    ours = local.heading
    theirs = next((form.reading for form in (ndl.heading, *ndl.variants) if _same_name(form, ours)), "")
    of_creator, dashes, _ = ours.reading.partition(" -- ")
    if theirs and dashes and dashes not in theirs:
        theirs = f"{of_creator}{dashes}{theirs}"
    if local.hdng and theirs and theirs != ours.reading:
        yield Part.READING, ours.reading, theirs


def _years(local: Record, ndl: Record) -> Iterator[_Difference]:
    """A year that only the local record knows is kept."""
    theirs = ndl.date or (ndl.heading.personal_name.years if ndl.heading.personal else "")
    if not theirs or local.kind in (Kind.TITLE, Kind.CONFERENCE):
        return
    our_start, our_end = split_years(local.date)
    start, end = split_years(theirs)
    years = (start or our_start, end or our_end)
    if years != (our_start, our_end):
        yield Part.YEARS, local.date, join_years(*years)


def _variants(local: Record, ndl: Record) -> Iterator[_Difference]:
    """NDL's heading is a variant too, if it is another name or another character form."""
    known = {(form.name.replace(" ", ""), form.reading) for form in (local.heading, *local.variants)}
    is_own_name = ndl.heading.name.replace(" ", "") == local.heading.name.replace(" ", "")
    for form in ndl.variants if is_own_name else (ndl.heading, *ndl.variants):
        name = form.name.replace(" ", "")
        if (name, form.reading) not in known and (form.reading or all(name != other for other, _ in known)):
            known.add((name, form.reading))
            yield Part.VARIANT, "", form.text


def _identifiers(local: Record, ndl: Record) -> Iterator[_Difference]:
    for identifier in ndl.identifiers:
        if identifier not in local.identifiers:
            ours = (str(other) for other in local.identifiers if other.scheme == identifier.scheme)
            yield Part.IDENTIFIER, ", ".join(ours), str(identifier)
