"""Erasing private data from the history, and from the bytes of the file."""

import sqlite3
from collections.abc import Collection
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from authority_desk.records.record import Record
from authority_desk.rules.privacy import private_texts, withhold
from authority_desk.store import backups, records
from authority_desk.store.database import Store, connect
from authority_desk.store.encoding import decode, encode, to_json

_PENDING = "scrub_pending"
_OLD_STATES = "SELECT change, a, before FROM journal WHERE entity = 'records' AND before IS NOT NULL"


def _as_stored(text: str) -> str:
    return to_json(text)[1:-1]


def holds(record: Record, text: str) -> bool:
    return _as_stored(text) in encode(record)


def only_in_history(store: Store) -> set[str]:
    """Private texts that an earlier state of a record has and its present state does not."""
    found = set()
    for _, _, before in store.run(_OLD_STATES):
        if texts := private_texts(decode(before)):
            present = records.follow(store, decode(before).id)
            found |= {text for text in texts if present is None or not holds(present, text)}
    return found


def erase_from_history(store: Store, texts: Collection[str]) -> None:
    """Within a transaction; `scrub` follows it. An earlier state that holds one of the texts as private
    data loses it. The same characters in a record where they are no such thing are left."""
    wanted = set(texts)
    changed = []
    for change, n, before in store.run(_OLD_STATES):
        if len(wanted) < 50 and not any(_as_stored(text) in before for text in wanted):
            continue
        state = decode(before)
        # An earlier state may have had the finding dismissed.
        exposed = replace(state, dismissals=())
        if wanted & private_texts(exposed):
            changed.append((encode(withhold(exposed, store.options)[0]), change, n))
    store.run_many("UPDATE journal SET before = ? WHERE change = ? AND entity = 'records' AND a = ?", changed)
    store.run_many(
        "UPDATE changes SET subject = replace(subject, ?1, '…') WHERE instr(subject, ?1)",
        ((t,) for t in wanted),
    )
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
    for copy in backups.known(path):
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
