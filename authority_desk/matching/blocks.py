"""The pairs worth scoring among the records that share one key, at a cost near their number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from authority_desk.matching.agreement import one_character_apart
from authority_desk.matching.lifetime import Lifetime, clearly_apart

_FEW = 12  # up to here every pair is looked at
_NEIGHBOURS = 4  # beyond it, so many of the records that sort next


class Member(NamedTuple):
    """One name of a record, under one key. `keys.Keyed` explains the parts."""

    number: int  # the record's
    years: Lifetime
    order: str
    detail: str

    @classmethod
    def of(cls, number: int, start: int | None, end: int | None, uncertain: bool, *rest: str) -> "Member":
        return cls(number, Lifetime(start, end, uncertain), *rest)


_Pairs = Iterator[tuple[Member, Member]]


def pairs_among(kind: str, members: Iterable[Member]) -> set[tuple[int, int]]:
    """The records' numbers, the lower first. Many copies of one record are chained, not all paired."""
    kind = kind.lower()
    pair_up = {"w": _namesakes, "s": _homophones, "i": _abbreviations}.get(kind, _neighbours)
    return {
        (a.number, b.number) if a.number < b.number else (b.number, a.number)
        for a, b in pair_up(sorted(members))
        if a.number != b.number and (kind == "x" or not clearly_apart(a.years, b.years))
    }


def _neighbours(members: list[Member]) -> _Pairs:
    if len(members) <= _FEW:
        yield from combinations(members, 2)
        return
    # Equal headings must come together whatever their punctuation.
    ordered = sorted(members, key=lambda m: (m.years.start or 0, m.order))
    for step in range(1, _NEIGHBOURS + 1):
        yield from zip(ordered, ordered[step:], strict=False)


def _by_year(members: Iterable[Member], side: int) -> Iterator[list[Member]]:
    """Those with one year of birth (side 0) or of death (side 1)."""
    groups: defaultdict[int, list[Member]] = defaultdict(list)
    for member in members:
        if year := member.years[side]:
            groups[year].append(member)
    return (group for group in groups.values() if len(group) > 1)


def _namesakes(members: list[Member]) -> _Pairs:
    yield from _neighbours(members)
    if len(members) > _FEW:
        for side in (0, 1):
            for group in _by_year(members, side):
                yield from _neighbours(group)


def _homophones(members: list[Member]) -> _Pairs:
    """Names in other kanji are other names, unless one character differs and the birth year does not."""
    phonetic = [member for member in members if not member.detail]
    for group in _by_year(members, 0):
        yield from ((a, b) for a, b in _neighbours(group) if one_character_apart(a.detail, b.detail))
    if phonetic:
        yield from _across(phonetic, members)


def _across(seekers: list[Member], members: list[Member]) -> _Pairs:
    """Each seeker with the members that its years allow, where those are few enough to choose from."""
    if len(members) <= _FEW:
        yield from ((seeker, member) for seeker in seekers for member in members)
        return
    dated: defaultdict[tuple[int, int | None], list[Member]] = defaultdict(list)
    for member in members:
        dated[0, member.years.start].append(member)
        if member.years.end:
            dated[1, member.years.end].append(member)
    for seeker in seekers:
        start, end, _ = seeker.years
        for key in ((0, start), (1, end)):
            yield from (
                (seeker, member) for member in dated.get(key, ())[: _FEW * 2 if key[1] else _NEIGHBOURS]
            )


def _abbreviations(members: list[Member]) -> _Pairs:
    """Given names can fit only if one is an initial or both begin alike."""
    beginnings: defaultdict[str, list[Member]] = defaultdict(list)
    for member in members:
        beginnings[member.detail].append(member)
    for beginning, group in beginnings.items():
        if len(group) > 1:
            yield from _namesakes(group)
        if len(beginning) < 2:
            yield from _across(group, members)
