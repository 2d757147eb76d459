"""The records whose names are like a query without holding it: as the duplicate scan would pair them, or but for a
slip of the finger."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_desk.matching.agreement import best_agreement
from authority_desk.matching.evidence import told_apart
from authority_desk.matching.reasons import GUESSES
from authority_desk.names.of_record import own_names
from authority_desk.records.record import Record
from authority_desk.store import records
from authority_desk.store.candidates import partners
from authority_desk.store.database import Store
from authority_desk.store.keys import AFTER_ALL, LOOSE, QUALIFIED, ROMAJI
from authority_desk.store.query import Query, phrase

_SHORTEST, _SHORTEST_IN_LETTERS = 3, 5  # a shorter query is one slip away from too much
_TWO_SLIPS_FROM = 9
_MOST_EXAMINED = 1500  # for each half of a query


class Alike(NamedTuple):
    number: int
    variant: str  # the SF that is like the query; empty for the HDNG
    is_sure: bool  # the same name in another spelling, and no guess


def as_the_scan_would(store: Store, text: str) -> Iterator[Alike]:
    """The query is tried as a person, as a body and as a title."""
    for asked in (Record(text, "p"), Record(text, "c"), Record(text, is_title=True)):
        names = own_names(asked)
        for number in partners(store, asked):
            record = records.unlinked(store, number)
            agreement = record and best_agreement(names, own_names(record))
            if record and agreement and not told_apart(names[0].heading, agreement.theirs.heading):
                heading = agreement.theirs.heading
                is_variant = any(found.code.startswith("sf.") for found in agreement.reasons)
                is_sure = GUESSES.isdisjoint(found.code for found in agreement.reasons)
                yield Alike(number, heading.access_point if is_variant else "", is_sure)


def _sharing_a_half(store: Store, key: str) -> list[tuple[int, str]]:
    """One slip leaves one half of a key whole. Gives records' numbers and their `keys.listed`."""
    mark = ROMAJI if key.startswith(ROMAJI) else ""
    middle = (len(key) + len(mark)) // 2
    start, end = key[:middle], key[middle:]
    sql = f"""SELECT record_number, keys FROM entries WHERE record_number IN (
                  SELECT * FROM (SELECT record_number FROM names WHERE key >= ? AND key < ? LIMIT {_MOST_EXAMINED}) UNION
                  SELECT * FROM (SELECT rowid FROM substrings WHERE substrings MATCH ? LIMIT {_MOST_EXAMINED}))"""
    return store.run(sql, start, start + AFTER_ALL, phrase(end)).fetchall()


def but_for_a_slip(store: Store, query: Query) -> list[int]:
    """The records with a name, or the start of one, that a slip or two would make the query. Closest first."""
    from rapidfuzz.distance import OSA

    closest: dict[int, tuple[int, int]] = {}
    for wanted in query.keys:
        length = len(wanted.removeprefix(ROMAJI))
        if QUALIFIED in wanted or length < (_SHORTEST_IN_LETTERS if wanted.isascii() else _SHORTEST):
            continue
        allowed = 1 if length < _TWO_SLIPS_FROM else 2
        # The first word of a name in letters or kana is long enough to be mistyped by itself.
        cuts = (len(wanted) - 1, len(wanted), len(wanted) + 1) if length >= _SHORTEST_IN_LETTERS else ()
        for number, listed in _sharing_a_half(store, wanted):
            for key in listed.split():
                name = key.partition(QUALIFIED)[0].removeprefix(LOOSE)
                slips = min(OSA.distance(wanted, each) for each in (name, *(name[:cut] for cut in cuts)))
                if slips <= allowed:
                    rank = (slips, abs(len(name) - len(wanted)))
                    closest[number] = min(rank, closest.get(number, rank))
    return sorted(closest, key=lambda number: (closest[number], number))
