"""Keeping the index tables in step with the records.

A change notes which records it touched; `catch_up` then indexes them all at once. Rows pass through
temporary tables and enter the index in key order, which is what keeps a large import fast.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache

from authority_desk.matching.keys import KEYS_VERSION
from authority_desk.messages import Message
from authority_desk.progress import Progress
from authority_desk.resources import resource
from authority_desk.rules.check import RULES_VERSION
from authority_desk.store import findings, schema, works
from authority_desk.store.database import Store
from authority_desk.store.keys import Purpose, hashed
from authority_desk.store.rows import Rows, index_rows
from authority_desk.text.folding import FOLDING_VERSION

# Raise this when keys.py or rows.py gives other rows for the same record.
ROWS_VERSION = 1
BATCH = 500

_INDEXING = Message("Indexing", "索引を作成中")
_SORTING = Message("Sorting the index", "索引を整列中")
_SCRATCH = {
    "stale": "n INTEGER PRIMARY KEY, indexed TEXT",  # the value that the index still reflects
    "new_entries": "n, sort_key, kind, level",
    "new_names": "key, n, source, head",
    "new_precedents": "part, key, reading, count",
    "touched": "purpose INTEGER, hash INTEGER, n INTEGER, added INTEGER",
    "recheck": "n INTEGER PRIMARY KEY",
}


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


def version(store: Store) -> str:
    """Everything that decides the index rows. Rows are deleted by working them out again, so an index
    made under another version cannot be kept."""
    return f"{_code_version()} {store.options.length_encoding}"


def begin(store: Store) -> None:
    for table, columns in _SCRATCH.items():
        store.run(f"CREATE TEMP TABLE IF NOT EXISTS {table} ({columns})")


def _batches(store: Store, sql: str) -> Iterator[list[tuple[int, str]]]:
    last = 0
    while batch := store.run(f"{sql} AND stale.n > ? ORDER BY stale.n LIMIT {BATCH}", last).fetchall():
        yield batch
        last = batch[-1][0]


def _remove(store: Store, rows: Rows) -> None:
    numbers = [entry[:1] for entry in rows.entries]
    store.run_many("DELETE FROM entries WHERE n = ?", numbers)
    store.run_many("DELETE FROM findings WHERE n = ?", numbers)
    store.run_many(
        "DELETE FROM names WHERE key = ? AND n = ? AND source = ?", (row[:3] for row in rows.names)
    )
    store.run_many(
        "INSERT INTO substrings (substrings, rowid, tokens) VALUES ('delete', ?, ?)", rows.substrings
    )
    store.run_many("DELETE FROM lookups WHERE purpose = ? AND hash = ? AND n = ?", rows.lookups)
    store.run_many("INSERT INTO touched VALUES (?, ?, ?, 0)", rows.lookups)
    same = "part = ? AND key = ? AND reading = ?"
    counted = ((count, *precedent) for precedent, count in rows.precedents.items())
    store.run_many(f"UPDATE precedents SET count = count - ? WHERE {same}", counted)
    store.run_many(f"DELETE FROM precedents WHERE {same} AND count <= 0", rows.precedents)


def _stage(store: Store, rows: Rows) -> None:
    store.run_many("INSERT INTO new_entries VALUES (?, ?, ?, ?)", rows.entries)
    store.run_many("INSERT INTO new_names VALUES (?, ?, ?, ?)", rows.names)
    store.run_many("INSERT INTO touched VALUES (?, ?, ?, 1)", rows.lookups)
    counted = ((*precedent, count) for precedent, count in rows.precedents.items())
    store.run_many("INSERT INTO new_precedents VALUES (?, ?, ?, ?)", counted)
    store.run_many("INSERT INTO substrings (rowid, tokens) VALUES (?, ?)", rows.substrings)
    store.run_many("INSERT INTO findings VALUES (?, ?, ?, ?)", rows.findings)


_SORTED_IN = (
    "INSERT INTO entries SELECT * FROM new_entries",
    "INSERT OR IGNORE INTO names SELECT * FROM new_names ORDER BY key",
    f"""INSERT OR IGNORE INTO lookups SELECT purpose, hash, n FROM touched
        WHERE rowid > :staged AND added AND purpose <> {Purpose.NAME} ORDER BY purpose, hash""",
    """INSERT INTO precedents SELECT part, key, reading, sum(count) FROM new_precedents GROUP BY 1, 2, 3
       ON CONFLICT DO UPDATE SET count = count + excluded.count""",
)


def catch_up(store: Store, progress: Progress) -> None:
    """Index the stale records. Their findings lack what depends on other records until `finish`."""
    total = store.value("SELECT count(indexed) + count(*) FROM stale")
    if not total:
        return
    staged = store.value("SELECT coalesce(max(rowid), 0) FROM touched")
    done = growth = 0
    for batch in _batches(store, "SELECT n, indexed FROM stale WHERE indexed IS NOT NULL"):
        progress(_INDEXING, done / total)
        _remove(store, index_rows(batch, None))
        done, growth = done + len(batch), growth - len(batch)
    options = store.options
    for batch in _batches(store, "SELECT n, value FROM stale JOIN records ON a = n WHERE 1"):
        progress(_INDEXING, done / total)
        _stage(store, index_rows(batch, options))
        done, growth = done + len(batch), growth + len(batch)
    for step, sql in enumerate(_SORTED_IN):
        progress(_SORTING, step / len(_SORTED_IN))
        store.connection.execute(sql, {"staged": staged})
    store.set_setting("count", store.setting("count", 0) + growth)
    findings.mark_linked(store)
    for table in ("stale", "new_entries", "new_names", "new_precedents"):
        store.run(f"DELETE FROM {table}")


def finish(store: Store, progress: Progress) -> None:
    catch_up(store, progress)
    findings.refresh(store, progress)
    store.run("DELETE FROM touched")


def rebuild(store: Store, progress: Progress) -> None:
    schema.reset_index_tables(store.db)
    begin(store)
    store.run("DELETE FROM meta WHERE name IN ('count', 'scanned')")
    store.run("INSERT INTO stale SELECT a, NULL FROM records")
    finish(store, progress)
    works.reindex(store)
    store.set_setting("index", version(store))
