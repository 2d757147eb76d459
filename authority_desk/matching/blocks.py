"""The pairs worth scoring among the records that share one key, at a cost near their number."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, combinations, filterfalse, product
from typing import NamedTuple

from authority_desk.matching.keys import ALONE, Key
from authority_desk.matching.lifetime import Lifetime, clearly_apart
from authority_desk.matching.name_reasons import one_character_apart
from authority_desk.matching.slips import slip_between
from authority_desk.names.foreign import likeness
from authority_desk.records.kind import Kind
from authority_desk.text.scripts import has_kana

_FEW = 12  # up to here every pair is looked at
_LARGEST_SEARCHED = 300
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


def largest_block(kind: str) -> int:
    """A key that more names have is passed over, as each would be compared with all the others. -1 is no limit."""
    return _LARGEST_SEARCHED if kind.lower() in (Key.FOREIGN, Key.EDGE, Key.PART) else -1


def pairs_among(kind: str, members: Iterable[Member], only: Sequence[Member] = ()) -> set[tuple[int, int]]:
    """The records' numbers, the lower first. Many copies of one record are chained, not all paired. With `only`,
    pairs that hold none of those members may be left out."""
    block = sorted(members)
    if 0 < largest_block(kind) < len(block):
        return set()
    if kind.lower() == Key.EDGE:
        pairs = _slips(block, only, Kind.TITLE if kind.isupper() else Kind.BODY)
    elif kind == Key.FOREIGN:
        pairs = _transcriptions(block, only)
    elif kind == Key.SOUND.upper():
        pairs = chain(_homophones(block), _one_character_apart(block))
    else:
        pairs = _PAIRING.get(kind.lower(), _neighbours)(block)
    is_identifier = kind.lower() == Key.IDENTIFIER
    return {
        (min(one.number, other.number), max(one.number, other.number))
        for one, other in pairs
        if one.number != other.number and (is_identifier or not clearly_apart(one.years, other.years))
    }


def pairs_by_guessed_sound(unread: Member, bearers: Iterable[Member]) -> set[tuple[int, int]]:
    """Of a name without a reading, and those in kana or romaji that have a sound which it may have."""
    spoken = [member for member in bearers if not member.detail and member.number != unread.number]
    if len(spoken) > _FEW:
        spoken = [
            member for member in spoken if member.years.start and member.years.start == unread.years.start
        ]
    return {
        (min(unread.number, member.number), max(unread.number, member.number))
        for member in spoken
        if not clearly_apart(unread.years, member.years)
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


def _one_character_apart(members: list[Member]) -> _Pairs:
    return ((a, b) for a, b in _neighbours(members) if one_character_apart(a.detail, b.detail))


def _homophones(members: list[Member]) -> _Pairs:
    """Names in other kanji are other names, unless one character differs and the birth year does not."""
    phonetic = [member for member in members if not member.detail]
    for group in _by_year(members, 0):
        yield from _one_character_apart(group)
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
    for beginning, group in _by_detail(members).items():
        if len(group) > 1:
            yield from _namesakes(group)
        if len(beginning) < 2:
            yield from _across(group, members)


def _by_detail(members: list[Member]) -> dict[str, list[Member]]:
    groups: defaultdict[str, list[Member]] = defaultdict(list)
    for member in members:
        groups[member.detail].append(member)
    return groups


def _across_groups(ours: list[Member], theirs: list[Member]) -> _Pairs:
    """Every pair while they are few."""
    if len(ours) * len(theirs) <= _FEW * _FEW:
        return product(ours, theirs)
    return _namesakes(ours if ours is theirs else ours + theirs)


def _nearest(name: str, names: list[str], most_edits: int | None = None) -> list[str]:
    """All of them while they are few, and otherwise those that are fewest edits away."""
    if len(names) <= _FEW:
        return names
    from rapidfuzz import process
    from rapidfuzz.distance import Levenshtein

    near = process.extract(
        name, names, scorer=Levenshtein.distance, score_cutoff=most_edits, limit=_NEIGHBOURS + 1
    )
    return [other for other, _, _ in near]


def _transcriptions(members: list[Member], only: Sequence[Member]) -> _Pairs:
    """Each surname in kana with those that it may be a transcription of, and with the nearest others in kana."""
    surnames = _by_detail(members)
    in_kana = list(filter(has_kana, surnames))
    in_letters = list(filterfalse(has_kana, surnames))
    for surname in {member.detail for member in only} or in_kana:
        for other in in_letters + _nearest(surname, in_kana) if has_kana(surname) else in_kana:
            if likeness(*sorted((surname, other))):
                yield from _across_groups(surnames[surname], surnames[other])


def _wholes_and_parts(members: list[Member]) -> _Pairs:
    groups = _by_detail(members)
    return _across_groups(groups[ALONE], groups[""])


def _slips(members: list[Member], only: Sequence[Member], kind: Kind) -> _Pairs:
    groups = _by_detail(members)
    names = list(groups)
    for name in {member.detail for member in only} or names:
        for other in _nearest(name, names, min(len(name) // 3, 3)):
            if name != other and slip_between(min(name, other), max(name, other), kind):
                yield from _across_groups(groups[name], groups[other])


_PAIRING: dict[str, Callable[[list[Member]], _Pairs]] = {
    Key.WRITTEN: _namesakes,
    Key.SOUND: _homophones,
    Key.INITIAL: _abbreviations,
    Key.PART: _wholes_and_parts,
}
