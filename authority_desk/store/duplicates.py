"""Possible duplicates, from the indexed match keys. A scan's result is kept, and later brought up to date
from the journal, so that a large file is scanned whole only once."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from authority_desk.matching.blocks import candidate_pairs
from authority_desk.matching.keys import match_keys
from authority_desk.matching.reasons import Reason
from authority_desk.matching.score import Match, Verdict, compare
from authority_desk.messages import Message
from authority_desk.progress import Progress
from authority_desk.records.record import Record
from authority_desk.store import journal, records
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode, id_of, pair, to_json
from authority_desk.store.keys import Purpose
from authority_desk.store.peers import StoredCommonness, looked_up

_SCANNING = Message("Looking for duplicates", "重複を探しています")
_ALWAYS_WHOLE = 5000  # records; a file this small is scanned afresh, as commonness shifts with each import
_LARGEST_BLOCK = 3000  # when one record is compared with the file
UNSAVED = "new"


def _compared(store: Store, a: Record, b: Record, commonness: StoredCommonness) -> Match | None:
    """Links matter only to a pair that matches without them, and few do."""
    if compare(a, b, commonness) is None:
        return None
    return compare(records.with_links(store, a), records.with_links(store, b), commonness)


def matches_for(store: Store, record: Record) -> list[Match]:
    """For a record that need not be saved; one without an ID is called `new`."""
    record = record if record.id else replace(record, id=UNSAVED)
    linked = {see_also.id for see_also in record.see_also}
    candidates: dict[str, Record] = {}
    for key in match_keys(record):
        block = [
            other for other in looked_up(store, Purpose.MATCH, key, _LARGEST_BLOCK) if other.id != record.id
        ]
        if block:
            candidates.update((b.id, b) for a, b in candidate_pairs([record, *block]) if a is record)
    commonness = StoredCommonness(store)
    found = (
        compare(record, records.with_links(store, other), commonness)
        for other in candidates.values()
        if other.id not in linked
    )
    return list(filter(None, found))


def _blocks(store: Store, progress: Progress) -> Iterator[list[Record]]:
    sql = f"""SELECT hash, (SELECT json_group_array(value) FROM lookups AS member JOIN records ON a = member.n
                            WHERE member.purpose = {Purpose.MATCH} AND member.hash = lookups.hash)
              FROM lookups WHERE purpose = {Purpose.MATCH} GROUP BY hash HAVING count(*) > 1"""
    for done, (key, values) in enumerate(store.run(sql)):
        if done % 50 == 0:
            progress(_SCANNING, key / 2**32 + 0.5)
        yield list(map(decode, json.loads(values)))


def scan(store: Store, progress: Progress) -> list[Match]:
    commonness = StoredCommonness(store)
    found: dict[tuple[str, str], Match] = {}
    for block in _blocks(store, progress):
        for a, b in candidate_pairs(block):
            if (a.id, b.id) not in found and (match := _compared(store, a, b, commonness)):
                found[a.id, b.id] = match
    return list(found.values())


def _encoded(matches: Iterable[Match]) -> Iterator[tuple[int, int, str]]:
    return (
        (*pair(match.a, match.b), to_json((match.verdict, match.score, match.reasons))) for match in matches
    )


def _kept(store: Store) -> Iterator[Match]:
    for a, b, found in store.run("SELECT a, b, found FROM matches"):
        verdict, score, reasons = json.loads(found)
        explained = tuple(Reason(code, weight, Message(*text)) for code, weight, text in reasons)
        yield Match(id_of(a), id_of(b), Verdict(verdict), score, explained)


def _changed_since(store: Store, change: int, most: int) -> set[int] | None:
    sql = "SELECT a, b FROM journal WHERE change > ? AND entity IN ('records', 'links') LIMIT ?"
    rows = store.run(sql, change, most).fetchall()
    return {n for row in rows for n in row if n} if len(rows) < most else None


def current_matches(store: Store, progress: Progress) -> list[Match]:
    """Every match in the file as it is now, before any person's decisions."""
    with store.reading():
        if records.count(store) <= _ALWAYS_WHOLE:
            return scan(store, progress)
        latest, scanned = journal.latest_number(store), store.setting("scanned")
        changed = None if scanned is None else _changed_since(store, scanned, records.count(store) // 50)
        if changed is None:
            found = scan(store, progress)
        else:
            ids = set(map(id_of, changed))
            fresh: dict[tuple[int, int], Match] = {}
            for done, n in enumerate(changed):
                progress(_SCANNING, done / len(changed))
                if record := records.by_number(store, n):
                    fresh.update((pair(match.a, match.b), match) for match in matches_for(store, record))
            found = [match for match in _kept(store) if match.a not in ids and match.b not in ids]
            found += fresh.values()
    if scanned != latest and not store.read_only:
        with store.writing():
            store.run("DELETE FROM matches")
            store.run_many("INSERT INTO matches VALUES (?, ?, ?)", _encoded(found))
            store.set_setting("scanned", latest)
    return found
