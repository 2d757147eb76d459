"""A record's years, from HDNG and DATE together, and what two records' years say."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.name import name_of
from authority_desk.names.persons import without_unknown_years
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.records.years import Years, read_years

_UNCERTAIN = re.compile(r"[?？頃\[]|ごろ|ca\.|approx| or ")
_NOT_WESTERN = re.compile("明治|大正|昭和|平成|令和|^[MTSHR]")
_YEAR = re.compile(r"\d{4}")
_LONGEST_LIFE = 115
_LEEWAY = 5  # years by which reference works may differ over an uncertain date


class Lifetime(NamedTuple):
    start: int | None
    end: int | None
    uncertain: bool


@lru_cache(maxsize=1 << 12)
def _lifetime(in_heading: str, in_date: str, kind: Kind) -> Lifetime:
    in_date = without_unknown_years(in_date)
    heading, date = (
        read_years(in_heading),
        Years() if _NOT_WESTERN.search(in_date) else read_years(in_date, kind),
    )
    start, end = heading.completed_by(date)
    if start and end and end < start:  # a month, as in 1950-04
        end = None
    return Lifetime(start, end, bool(_UNCERTAIN.search(in_heading + in_date)))


def lifetime(record: Record, heading: Heading) -> Lifetime:
    return _lifetime(
        name_of(heading).heading.part(Role.YEARS),
        "" if record.type == Kind.CONFERENCE else record.date,
        record.kind,
    )


def clearly_apart(a: Lifetime, b: Lifetime) -> bool:
    """Whether the years cannot be one person's, even allowing for a slip."""
    if a.start and b.start:
        gap = abs(a.start - b.start)
        if gap <= 1:
            return False
        if a.end and a.end == b.end:
            return gap > _LEEWAY and sorted(str(a.start)) != sorted(str(b.start))
        return gap > _LEEWAY or not (a.uncertain or b.uncertain)
    if a.end and b.end:
        return abs(a.end - b.end) > (_LEEWAY if a.uncertain or b.uncertain else 1)
    start, end = a.start or b.start, a.end or b.end
    return bool(start and end and not 0 < end - start <= _LONGEST_LIFE)


def _shown(years: Lifetime) -> str:
    return f"{years.start or ''}-{years.end or ''}"


def year_reasons(a: Lifetime, b: Lifetime, *, personal: bool) -> Iterator[Reason]:
    if clearly_apart(a, b):
        yield reason("years.apart", _shown(a), _shown(b))
        return
    if a.start and b.start:
        if a.start == b.start:
            yield reason("birth.equal" if personal else "start.equal", a.start)
        else:
            yield reason("years.near" if abs(a.start - b.start) == 1 else "years.slip", a.start, b.start)
    if a.end and b.end:
        if a.end == b.end:
            yield reason("death.equal" if personal else "end.equal", a.end)
        elif abs(a.end - b.end) <= (_LEEWAY if a.uncertain or b.uncertain else 1):
            yield reason("years.near", a.end, b.end)
        elif personal and a.start and a.start == b.start and abs(a.end - b.end) <= _LEEWAY:
            yield reason("years.slip", a.end, b.end)
        else:
            yield reason("end.differs", a.end, b.end)
    elif personal and not (a.start and b.start) and (a.start or a.end or b.start or b.end):
        yield reason("years.one-sided")


def meeting_reasons(a: Record, b: Record) -> Iterator[Reason]:
    ours, theirs = set(_YEAR.findall(a.date)), set(_YEAR.findall(b.date))
    if ours & theirs:
        yield reason("meeting.equal", min(ours & theirs))
    elif ours and theirs:
        yield reason("meeting.differs", a.date, b.date)
