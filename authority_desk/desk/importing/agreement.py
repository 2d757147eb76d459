"""Whether two records that have one number also have one name. A number alone proves nothing: every list
counts from 1, and an ID can be mistyped."""

from authority_desk.names.name import namesake_key
from authority_desk.records.heading import Heading
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.years import read_years
from authority_desk.text.folding import search_key

_SLIP = 3  # years. A birth that moves by more is a namesake's, not a correction.


def _years(record: Record) -> tuple[int | None, int | None]:
    in_heading, in_date = record.heading.years, read_years(record.date)
    return in_heading.start or in_date.start, in_heading.end or in_date.end


def _years_apart(one: Record, other: Record) -> int:
    return max((abs(a - b) for a, b in zip(_years(one), _years(other), strict=True) if a and b), default=0)


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and search_key(one) != search_key(other)


def _qualifiers(heading: Heading) -> str:
    roles = (Role.OCCUPATION, Role.QUALIFIER, Role.FULLER_FORM)
    return "".join(part for role in roles for part in heading.parts(role))


def _typed_as(record: Record, other: Record) -> Heading:
    """A bare name is parsed as the kind of name that the other record says it is."""
    return Record(record.hdng, record.type or other.type, is_title=record.is_title).heading


class Comparison:
    def __init__(self, one: Record, other: Record) -> None:
        a, b = _typed_as(one, other), _typed_as(other, one)
        self._same_kind = one.is_title == other.is_title
        self._same_name = namesake_key(a) == namesake_key(b) or a.identity == b.identity
        self._same_reading = bool(a.reading) and search_key(a.reading) == search_key(b.reading)
        self._same_birth = _years(one)[0] is not None and _years(one)[0] == _years(other)[0]
        self._years_apart = _years_apart(one, other)
        self._other_reading = _differ(a.reading, b.reading)
        self._other_qualifier = _differ(_qualifiers(a), _qualifiers(b))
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
        contradicts = self._years_apart or self._other_reading or self._other_qualifier
        return self._same_kind and self._same_name and not contradicts

    @property
    def is_same_name_and_birth(self) -> bool:
        return self.is_same_name and self._same_birth

    @property
    def is_correction(self) -> bool:
        """The same name, or one with a single thing put right while the rest vouches for it."""
        if self._same_name:
            return self._same_kind and (self._years_apart <= _SLIP or self._shares_note)
        is_vouched_for = (
            self._refers_to_other
            or (self._same_reading and (self._same_birth or self._shares_note))
            or (self._shares_part and self._same_birth and self._shares_note)
        )
        return self._same_kind and not self._years_apart and is_vouched_for

    @property
    def is_related(self) -> bool:
        """Enough beside a number that an agency gives out once, and under which it may revise any heading."""
        is_akin = self._same_name or self._same_reading or self._refers_to_other or self._is_nameless
        is_near = self._shares_part and not self._years_apart and (self._same_birth or self._shares_note)
        return self._same_kind and (is_akin or is_near or (self._same_birth and self._shares_note))
