"""Erasing private data from the history, and from the bytes of the file."""

import sqlite3
from collections.abc import Collection, Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from authority_desk.records.record import Field, Record
from authority_desk.rules.fixes import rewrite_span
from authority_desk.rules.privacy.marks import PRIVATE_KINDS, check_privacy
from authority_desk.store import backups, records
from authority_desk.store.database import Store, connect
from authority_desk.store.encoding import decode, encode, to_json

_PENDING = "scrub_pending"
_GAP = "…"
_OLD_STATES = "SELECT change, a, before FROM journal WHERE entity = 'records' AND before IS NOT NULL"


def _as_stored(text: str) -> str:
    return to_json(text)[1:-1]


def holds(record: Record, text: str) -> bool:
    return _as_stored(text) in encode(record)


def erasable_texts(record: Record) -> set[str]:
    """What any privacy rule marks. A birthday in a NOTE only draws a warning, but whoever takes it out
    means it to be gone."""
    return {finding.marked for finding in check_privacy(record, with_links=True)}


def _without(state: Record, texts: Collection[str]) -> Record:
    """Only these texts go: undo must still bring back everything else, dismissals included."""
    dismissals, state = state.dismissals, replace(state, dismissals=())
    while finding := next((f for f in check_privacy(state, with_links=True) if f.marked in texts), None):
        field = Field(finding.field, finding.number, finding.value)
        state = replace(state, dismissals=dismissals)
        mended = finding.fix.apply(state) if finding.fix else state
        if mended == state:
            mended = rewrite_span(field, finding.span, _GAP).apply(state)
        dismissals, state = mended.dismissals, replace(mended, dismissals=())
    # A dismissal holds a copy of its field, and its reason may quote it.
    kept = (each for each in dismissals if not any(text in each.value + each.reason for text in texts))
    return replace(state, dismissals=tuple(kept))


def _gone(store: Store, state: Record, texts: Iterable[str]) -> set[str]:
    """Those of the texts that the record no longer has."""
    present = records.follow(store, state.id)
    return {text for text in texts if present is None or not holds(present, text)}


def only_in_history(store: Store) -> set[str]:
    """Private texts that an earlier state of a record has and its present state does not."""
    found = set()
    for _, _, before in store.run(_OLD_STATES):
        if texts := erasable_texts(state := decode(before)):
            found |= _gone(store, state, texts)
    return found


def erase_from_history(store: Store, texts: Collection[str]) -> None:
    """Within a transaction; `scrub` follows it. An earlier state that holds one of the texts as private
    data loses it. The same characters in a record where they are no such thing are left, and so is the
    history of a record that has them still."""
    wanted = set(texts)
    changed = []
    for change, n, before in store.run(_OLD_STATES):
        if len(wanted) < 50 and not any(_as_stored(text) in before for text in wanted):
            continue
        state = decode(before)
        # It may have had the finding dismissed, or have been a body before it was merged into a person.
        is_body = state.kind not in PRIVATE_KINDS
        present = records.follow(store, state.id) if is_body else None
        judged = replace(state, type=present.type) if present else state
        if gone := _gone(store, state, wanted & erasable_texts(replace(judged, dismissals=()))):
            changed.append((encode(replace(_without(judged, gone), type=state.type)), change, n))
    store.run_many("UPDATE journal SET before = ? WHERE change = ? AND entity = 'records' AND a = ?", changed)
    store.run_many(
        "UPDATE changes SET subject = replace(subject, ?1, ?2) WHERE instr(subject, ?1)",
        ((text, _GAP) for text in sorted(wanted, key=len, reverse=True)),
    )
    # The kept reasons of a duplicate scan quote places, years and headings.
    store.run("DELETE FROM matches")
    store.set_setting("scanned", None)
    store.set_setting(_PENDING, 1)


def scrub(store: Store) -> bool:
    """Rewrite the file and empty its log, so that no deleted bytes are left. False if another connection
    kept the log busy; the next call tries again."""
    if not store.setting(_PENDING):
        return True
    try:
        store.run("INSERT INTO substrings (substrings) VALUES ('optimize')")
        store.run("VACUUM")
        if store.value("PRAGMA wal_checkpoint(TRUNCATE)"):
            return False
        store.set_setting(_PENDING, None)
    except sqlite3.OperationalError:
        return False
    return True


def backups_holding(path: Path, texts: Collection[str]) -> list[Path]:
    holding = []
    sql = """SELECT 1 FROM json_each(?1) AS wanted WHERE EXISTS (SELECT 1 FROM records WHERE instr(records.value,
             wanted.value)) OR EXISTS (SELECT 1 FROM journal WHERE instr(before, wanted.value))"""
    for copy in (*backups.known(path), *backups.damaged(path)):
        try:
            with closing(connect(copy, "ro")) as connection:
                holds_it = connection.execute(
                    sql, (to_json([_as_stored(text) for text in texts]),)
                ).fetchone()
        except sqlite3.Error:
            holds_it = True  # what cannot be read cannot be cleared
        if holds_it:
            holding.append(copy)
    return holding
