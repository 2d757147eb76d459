"""The pairs worth scoring among the records that share one key, at a cost near their number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from authority_desk.matching.forms import (
    NameForm,
    Script,
    name_forms,
    other_identities,
    personal_parts,
    surname_and_years,
)
from authority_desk.matching.identifiers import identifier_keys
from authority_desk.matching.lifetime import Lifetime, clearly_apart, lifetime
from authority_desk.matching.names import one_character_apart
from authority_desk.records.record import Record
from authority_desk.text.folding import search_key

_FEW = 12  # up to here every pair is looked at
_NEIGHBOURS = 4  # beyond it, so many of the records that sort next

_Member = tuple[int, NameForm, Lifetime]  # the record's place in the block, one of its names, its years
_Pairs = Iterator[tuple[_Member, _Member]]


def candidate_pairs(block: Sequence[Record]) -> Iterator[tuple[Record, Record]]:
    """Each pair once, in the block's order. Many copies of one record are chained, not all paired."""
    written: defaultdict[str, list[_Member]] = defaultdict(list)
    spoken: defaultdict[str, list[_Member]] = defaultdict(list)
    initialled: defaultdict[str, list[_Member]] = defaultdict(list)
    identified: defaultdict[tuple[str, str], list[_Member]] = defaultdict(list)
    coeval: defaultdict[str, list[_Member]] = defaultdict(list)
    for place, record in enumerate(block):
        forms = name_forms(record)
        years = lifetime(record, forms[0].heading)
        for form in forms:
            member = (place, form, years)
            written[form.shape].append(member)
            for sound in form.sounds:
                spoken[sound].append(member)
            if form.initial:
                initialled[form.initial].append(member)
        for form in other_identities(record):
            written[form.shape].append((place, form, years))
        if years.end and (dated := surname_and_years(record, forms[0])):
            coeval[dated].append((place, forms[0], years))
        if record.identifiers:
            for key in identifier_keys(record):
                identified[key].append((place, forms[0], years))

    pairs = {
        (a[0], b[0])
        for groups, pair_up in (
            (written, _namesakes),
            (spoken, _homophones),
            (initialled, _abbreviations),
            (coeval, _neighbours),
        )
        for members in groups.values()
        if len(members) > 1
        for a, b in pair_up(members)
        if not clearly_apart(a[2], b[2])
    }
    pairs.update((a[0], b[0]) for members in identified.values() for a, b in _neighbours(members))
    for first, second in sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]}):
        yield block[first], block[second]


def _neighbours(members: list[_Member]) -> _Pairs:
    if len(members) <= _FEW:
        yield from combinations(members, 2)
        return
    # Equal headings must come together whatever their punctuation.
    ordered = sorted(members, key=lambda m: (m[2].start or 0, search_key(m[1].heading.access_point)))
    for step in range(1, _NEIGHBOURS + 1):
        yield from zip(ordered, ordered[step:], strict=False)


def _by_year(members: Iterable[_Member], side: int) -> Iterator[list[_Member]]:
    """Those with one year of birth (side 0) or of death (side 1)."""
    groups: defaultdict[int, list[_Member]] = defaultdict(list)
    for member in members:
        if year := member[2][side]:
            groups[year].append(member)
    return (group for group in groups.values() if len(group) > 1)


def _namesakes(members: list[_Member]) -> _Pairs:
    yield from _neighbours(members)
    if len(members) > _FEW:
        for side in (0, 1):
            for group in _by_year(members, side):
                yield from _neighbours(group)


def _homophones(members: list[_Member]) -> _Pairs:
    """Names in other kanji are other names, unless one character differs and the birth year does not."""
    phonetic = [member for member in members if member[1].script is not Script.KANJI]
    for group in _by_year(members, 0):
        yield from ((a, b) for a, b in _neighbours(group) if one_character_apart(a[1].written, b[1].written))
    if phonetic:
        yield from _across(phonetic, members)


def _across(seekers: list[_Member], members: list[_Member]) -> _Pairs:
    """Each seeker with the members that its years allow, where those are few enough to choose from."""
    if len(members) <= _FEW:
        yield from ((seeker, member) for seeker in seekers for member in members)
        return
    dated: defaultdict[tuple[int, int | None], list[_Member]] = defaultdict(list)
    for member in members:
        dated[0, member[2].start].append(member)
        if member[2].end:
            dated[1, member[2].end].append(member)
    for seeker in seekers:
        start, end, _ = seeker[2]
        for key in ((0, start), (1, end)):
            yield from (
                (seeker, member) for member in dated.get(key, ())[: _FEW * 2 if key[1] else _NEIGHBOURS]
            )


def _abbreviations(members: list[_Member]) -> _Pairs:
    """Given names can fit only if one is an initial or both begin alike."""
    beginnings: defaultdict[str, list[_Member]] = defaultdict(list)
    for member in members:
        given = personal_parts(member[1])[1]
        beginnings[search_key(given[: 1 if given[:2].isupper() else 2])].append(member)
    for beginning, group in beginnings.items():
        if len(group) > 1:
            yield from _namesakes(group)
        if len(beginning) < 2:
            yield from _across(group, members)
