"""Keeping the index tables in step with the records.

A change notes which records it touched; `catch_up` then indexes them all at once. Rows pass through
temporary tables and enter the index in key order, which is what keeps a large import fast. Other processes
work the rows out. An import makes most of its rows before its change begins (`early_index.py`).
"""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import cache, partial
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from authority_desk.matching import KEYS_VERSION
from authority_desk.messages import Message
from authority_desk.progress import Progress, Repeatable
from authority_desk.resources import resource
from authority_desk.rules.codes import RULES_VERSION
from authority_desk.rules.finding import Options
from authority_desk.store import field_index, schema, works
from authority_desk.store.database import BATCH, Store
from authority_desk.store.keys import hashed
from authority_desk.text.folding import FOLDING_VERSION

if TYPE_CHECKING:
    from authority_desk.store.rows import Rows

# Raise this when keys.py, field_tokens.py or rows.py gives other rows for the same record.
ROWS_VERSION = 11
_BULK = 20_000  # records
_CALLS = count(1)

INDEXING = Message("Indexing", "索引を作成中")
_SORTING = Message("Sorting the index", "索引を整列中")
_SCRATCH = {
    "stale": "record_number INTEGER PRIMARY KEY, indexed TEXT",  # the value that the index still reflects
    "new_entries": "record_number INTEGER PRIMARY KEY, sort_key TEXT, kind TEXT, level TEXT, keys TEXT, tokens TEXT",
    "new_fields": "row_id INTEGER, tokens TEXT",
    "new_names": "key TEXT, record_number INTEGER, source INTEGER, head INTEGER",
    "new_match_keys": """kind TEXT, hash INTEGER, record_number INTEGER, heading TEXT, detail TEXT,
                         start_year INTEGER, end_year INTEGER, uncertain INTEGER""",
    "new_precedents": "part TEXT, key TEXT, reading TEXT, record_number INTEGER",
    # `added` is 0 for a look-up row that was removed, and otherwise tells one call of `_add` from another.
    "touched": "purpose INTEGER, hash INTEGER, record_number INTEGER, added INTEGER",
    "recheck": "record_number INTEGER PRIMARY KEY",
    "relinked": "record_number INTEGER PRIMARY KEY",
}
_INDEXED = "SELECT record_number, indexed FROM stale WHERE indexed IS NOT NULL AND"
_PRESENT = "SELECT record_number, value FROM stale JOIN records ON number = record_number WHERE"


@cache
def _code_version() -> str:
    files = (resource("data", "variant-kanji.tsv"), resource("grammars", "heading.lark"))
    checksum = hashed("".join(file.read_text(encoding="utf-8") for file in files) + schema.INDEX_DEFINITION)
    versions = (
        ROWS_VERSION,
        FOLDING_VERSION,
        KEYS_VERSION,
        RULES_VERSION,
        unicodedata.unidata_version,
        checksum,
    )
    return " ".join(map(str, versions))


def version(store: Store, *, is_new: bool = False) -> str:
    """Everything that decides the index rows. Rows are deleted by working them out again, so an index
    made under another version cannot be kept."""
    return f"{_code_version()} {(Options() if is_new else store.options).length_encoding}"


def begin(store: Store) -> None:
    for table, columns in _SCRATCH.items():
        store.scratch(table, columns)


def _remove(store: Store, rows: "Rows") -> None:
    numbers = [entry[:1] for entry in rows.entries]
    field_index.remove(store, rows.fields)
    store.run_many("DELETE FROM entries WHERE record_number = ?", numbers)
    store.run_many("DELETE FROM findings WHERE record_number = ?", numbers)
    store.run_many(
        "DELETE FROM names WHERE key = ? AND record_number = ? AND source = ?",
        (row[:3] for row in rows.names),
    )
    store.run_many(
        "INSERT INTO substrings (substrings, rowid, tokens) VALUES ('delete', ?, ?)", rows.substrings
    )
    store.run_many("DELETE FROM lookups WHERE purpose = ? AND hash = ? AND record_number = ?", rows.lookups)
    store.run_many("INSERT INTO touched VALUES (?, ?, ?, 0)", rows.lookups)
    store.run_many(
        "DELETE FROM match_keys WHERE kind = ? AND hash = ? AND record_number = ?",
        (row[:3] for row in rows.match_keys),
    )
    same = "part = ? AND key = ? AND reading = ?"
    precedents = rows.precedents
    counted = ((times, *precedent) for precedent, times in precedents.items())
    store.run_many(f"UPDATE precedents SET count = count - ? WHERE {same}", counted)
    store.run_many(f"DELETE FROM precedents WHERE {same} AND count <= 0", precedents)
    store.set_setting("count", store.setting("count", 0) - len(numbers))


def _stage(store: Store, rows: "Rows", call: int) -> None:
    entries = [(*entry, tokens) for entry, (_, tokens) in zip(rows.entries, rows.substrings, strict=True)]
    store.insert("new_entries", entries)
    store.insert("new_fields", rows.fields)
    store.insert("new_names", rows.names)
    store.insert("touched", [(*row, call) for row in rows.lookups])
    store.insert("new_precedents", rows.precedents_by_record)
    store.insert("new_match_keys", rows.match_keys)
    store.insert("findings", rows.findings)


class Sources(NamedTuple):
    """What to select new rows from."""

    entries: str = "new_entries"
    substrings: str = "new_entries"
    fields: str = "new_fields"
    names: str = "new_names"
    match_keys: str = "new_match_keys"
    precedents: str = "new_precedents"


def next_call() -> int:
    """For `touched.added`."""
    return next(_CALLS)


def sort_in(store: Store, new: Sources, added: int, call: int, progress: Progress) -> None:
    """Move the rows of `added` records into the index. Their look-up rows are those of this call in `touched`."""
    # Rows that a damaged index has kept must not stop a save. New records have none, and PostgreSQL is slow to look.
    insert = "INSERT OR IGNORE" if new == Sources() else "INSERT"
    statements = (
        f"{insert} INTO names SELECT * FROM {new.names} ORDER BY key",
        # In order of number, as FTS5 starts a new segment whenever the numbers go down.
        f"INSERT INTO substrings (rowid, tokens) SELECT record_number, tokens FROM {new.substrings} ORDER BY 1",
        f"INSERT INTO fields (rowid, tokens) SELECT row_id, tokens FROM {new.fields} ORDER BY row_id",
        f"{insert} INTO lookups SELECT purpose, hash, record_number FROM touched WHERE added = ? ORDER BY 1, 2",
        f"{insert} INTO match_keys SELECT * FROM {new.match_keys} ORDER BY kind, hash",
        f"""INSERT INTO precedents SELECT part, key, reading, count(*) FROM {new.precedents} GROUP BY 1, 2, 3
            ON CONFLICT (part, key, reading) DO UPDATE SET count = precedents.count + excluded.count""",
        f"INSERT INTO entries SELECT record_number, sort_key, kind, level, keys FROM {new.entries}",
    )
    present = store.setting("count", 0)
    with store.filling_index() if added > max(present, _BULK) else nullcontext():
        for step, sql in enumerate(statements):
            progress(_SORTING, step / (len(statements) + 1))
            store.run(sql, *[call] * sql.count("?"))
    store.set_setting("count", present + added)


def _add(store: Store, batches: Iterable[list[tuple[int, str]]], progress: Repeatable) -> None:
    from authority_desk.store.rows import index_rows  # not needed to start
    from authority_desk.store.workers import shared  # not needed to start

    added, call, new = 0, next_call(), Sources()
    with shared(partial(index_rows, options=store.options), batches, progress.again) as results:
        for rows in results:
            _stage(store, rows, call)
            added += len(rows.entries)
    if added:
        sort_in(store, new, added, call, progress)
        for table in dict.fromkeys(new):
            store.run(f"DELETE FROM {table}")


def _count_stale(store: Store) -> int:
    return int(store.value("SELECT count(indexed) + count(*) FROM stale"))


def _stale_batch(store: Store, sql: str, after: int = 0) -> list[tuple[int, str]]:
    return store.run(
        f"{sql} stale.record_number > ? ORDER BY stale.record_number LIMIT {BATCH}", after
    ).fetchall()


def expect_catching_up(store: Store) -> None:
    store.expect(
        [partial(_count_stale, store), *(partial(_stale_batch, store, sql) for sql in (_INDEXED, _PRESENT))]
    )


def catch_up(store: Store, progress: Progress) -> None:
    """Index the stale records. Their findings lack what depends on other records until `finish`."""
    from authority_desk.store.rechecking import mark_linked  # not needed to start
    from authority_desk.store.rows import index_rows  # not needed to start
    from authority_desk.store.workers import shared  # not needed to start

    expect_catching_up(store)
    total, done, report = _count_stale(store), 0, Repeatable(progress)
    if not total:
        return

    def batches(sql: str) -> Iterator[list[tuple[int, str]]]:
        nonlocal done
        batch = _stale_batch(store, sql)
        while batch:
            report(INDEXING, done / total)
            yield batch
            done += len(batch)
            batch = _stale_batch(store, sql, batch[-1][0]) if len(batch) == BATCH else []

    outdated = batches(_INDEXED)
    with shared(partial(index_rows, options=None), outdated, report.again) as results:
        for rows in results:
            _remove(store, rows)
    _add(store, batches(_PRESENT), report)
    mark_linked(store)
    store.run("DELETE FROM stale")


def finish(store: Store, progress: Progress) -> None:
    from authority_desk.store.rechecking import refresh  # not needed to start

    catch_up(store, progress)
    refresh(store, progress)
    store.run("DELETE FROM touched")


def rebuild(store: Store, progress: Progress) -> None:
    store.require_admin()
    store.reset_index_tables()
    begin(store)
    for name in ("count", "scanned"):
        store.set_setting(name, None)
    store.run("INSERT INTO stale SELECT number, NULL FROM records")
    finish(store, progress)
    works.reindex(store)
    store.set_setting("index", version(store))
