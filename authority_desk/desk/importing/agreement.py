"""Whether two records that have one number also have one name. A number alone proves nothing: every list
counts from 1, and an ID can be mistyped."""

import unicodedata

from authority_desk.names.name import namesake_key
from authority_desk.records.heading import Heading
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.years import Years, read_years
from authority_desk.text.folding import search_key

_SLIP = 3  # years. A birth that moves by more is a namesake's, not a correction.
_TELLING_SYMBOLS = "+#♯♭"


def _years(record: Record) -> Years:
    return record.heading.years.completed_by(read_years(record.date))


def _years_apart(one: Record, other: Record) -> int:
    return max((abs(a - b) for a, b in zip(_years(one), _years(other), strict=True) if a and b), default=0)


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and search_key(one) != search_key(other)


def _qualifiers(heading: Heading) -> str:
    roles = (Role.OCCUPATION, Role.QUALIFIER, Role.FULLER_FORM, Role.RANK)  # Jr. and III are ranks
    return "".join(part for role in roles for part in heading.parts(role))


def _symbols(heading: Heading) -> list[str]:
    """Keys drop these with the punctuation, but they tell C++ from C."""
    name = unicodedata.normalize("NFKC", heading.name)
    return [each for each in name if each in _TELLING_SYMBOLS]


def _typed_as(record: Record, other: Record) -> Heading:
    """A bare name is parsed as the kind of name that the other record says it is."""
    return Record(record.hdng, record.type or other.type, is_title=record.is_title).heading


def _details(record: Record) -> dict[str, set[str]]:
    """What a record says beside its name and numbers, by field or kept column."""
    details = {tag: set(record.values(tag)) for tag in ("PLACE", "SF", "NOTE")}
    for extra in record.extras:
        details.setdefault(f"{extra.format} {extra.tag}", set()).add(extra.value)
    return {tag: values for tag, values in details.items() if values}


class Comparison:
    def __init__(self, one: Record, other: Record) -> None:
        """`one` is the incoming record."""
        self._one, self._other = one, other
        a, b = _typed_as(one, other), _typed_as(other, one)
        self._same_kind = one.is_title == other.is_title
        self._same_name = namesake_key(a) == namesake_key(b) or a.identity == b.identity
        self._same_reading = bool(a.reading) and search_key(a.reading) == search_key(b.reading)
        self.has_same_birth = _years(one)[0] is not None and _years(one)[0] == _years(other)[0]
        self._years_apart = _years_apart(one, other)
        self._other_reading = _differ(a.reading, b.reading)
        self.has_other_qualifier = _differ(_qualifiers(a), _qualifiers(b)) or _symbols(a) != _symbols(b)
        self._is_qualified_alike = bool(_qualifiers(a)) == bool(_qualifiers(b))
        self._shares_note = not set(one.notes).isdisjoint(other.notes)
        self._shares_part = any(
            a.part(role) and search_key(a.part(role)) == search_key(b.part(role))
            for role in (Role.SURNAME, Role.GIVEN)
        )
        self._refers_to_other = any(
            namesake_key(variant) == namesake_key(heading)
            for record, heading in ((one, b), (other, a))
            for variant in record.variants
        )
        self._is_nameless = not (a.name and b.name)

    @property
    def is_same_name(self) -> bool:
        """And nothing speaks against it."""
        contradicts = self._years_apart or self._other_reading or self.has_other_qualifier
        return self._same_kind and self._same_name and not contradicts

    @property
    def contradictions(self) -> int:
        """The fields and kept columns that both fill, and in which they have nothing in common."""
        said, held = _details(self._one), _details(self._other)
        return sum(values.isdisjoint(held[tag]) for tag, values in said.items() if tag in held)

    @property
    def says_nothing_new(self) -> bool:
        held = _details(self._other)
        has_new_year = any(a and not b for a, b in zip(_years(self._one), _years(self._other), strict=True))
        return not has_new_year and all(
            values <= held.get(tag, set()) for tag, values in _details(self._one).items()
        )

    @property
    def is_identified_alike(self) -> bool:
        """Neither has a year or a qualifier that the other lacks. A bare name may be any namesake's."""
        return self._is_qualified_alike and _years(self._one) == _years(self._other)

    @property
    def is_vouched_namesake(self) -> bool:
        """The same name; or the same but for its reading, with the same birth or a NOTE in common."""
        is_vouched_for = (
            self._same_name and not self._years_apart and (self.has_same_birth or self._shares_note)
        )
        return self.is_same_name or (self._same_kind and is_vouched_for and not self.has_other_qualifier)

    @property
    def is_shared_record(self) -> bool:
        """One record that two files both have: the same name, from the same source, and the same birth or place."""
        has_no_notes = not (self._one.notes or self._other.notes)
        is_elsewhere = _differ(self._one.place, self._other.place) and not self._other.place.startswith(
            self._one.place
        )
        return (
            self.is_same_name
            and (self._shares_note or has_no_notes)
            and (self.has_same_birth or not is_elsewhere)
        )

    @property
    def is_correction(self) -> bool:
        """The same name, or one with a single thing put right while the rest vouches for it."""
        if self._same_name:
            return self._same_kind and (self._years_apart <= _SLIP or self._shares_note)
        is_vouched_for = self._refers_to_other or (self._same_reading and self.has_same_birth)
        return self._same_kind and not self._years_apart and is_vouched_for

    @property
    def _is_respelt(self) -> bool:
        """Many records share a NOTE, so this is enough only beside an ID that is surely the record's own."""
        is_near = self._same_reading or (self._shares_part and self.has_same_birth)
        return self._same_kind and not self._years_apart and is_near and self._shares_note

    @property
    def is_edited_export(self) -> bool:
        """Enough beside a local ID with its file's mark."""
        return self.is_correction or self._is_respelt

    @property
    def is_related(self) -> bool:
        """Enough beside a number that an agency gives out once, and under which it may revise any heading."""
        if self._same_name or self._refers_to_other or self._is_nameless:
            return self._same_kind
        signs = (self._shares_part, self.has_same_birth, self._shares_note)
        return self._same_kind and self._years_apart <= _SLIP and (self._same_reading or sum(signs) >= 2)
