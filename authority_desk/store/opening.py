"""Opening a file: is it ours, is it of a version that we know, and is its index current?"""

import sqlite3
from pathlib import Path

from authority_desk.address import Address, Location
from authority_desk.messages import Refusal
from authority_desk.progress import Progress, unreported
from authority_desk.store import backups, file_identity, index, schema
from authority_desk.store.database import Store
from authority_desk.store.failures import explained, not_ours
from authority_desk.store.sqlite.access import may_write
from authority_desk.store.sqlite.connection import FileStore, connect
from authority_desk.store.sqlite.network import is_on_network


def format_version(store: FileStore) -> int:
    """0 for an empty file. Refuses another program's file, and one from a later release."""
    version = int(store.value("PRAGMA user_version"))
    if store.value("PRAGMA application_id") != schema.APPLICATION_ID:
        if version or store.value("SELECT 1 FROM sqlite_master WHERE name NOT LIKE '%sqlite_migrations%'"):
            raise not_ours(store.path)
        return 0
    if version > schema.SCHEMA_VERSION:
        raise Refusal(
            f"{store.path.name} was written by a newer Authority Desk (format {version}; this one reads up to "
            f"{schema.SCHEMA_VERSION}). It was left as it is. Update the program.",
            f"{store.path.name} は新しい版の Authority Desk のファイルです（形式 {version}。この版は形式 "
            f"{schema.SCHEMA_VERSION} まで）。ファイルは変更していません。プログラムを更新してください。",
        )
    return version


def is_current(store: FileStore) -> bool:
    return format_version(store) == schema.SCHEMA_VERSION and store.setting("index") == index.version(store)


def bring_up_to_date(store: FileStore, progress: Progress = unreported) -> None:
    """Migrate and re-index in one transaction, so that a crash leaves the file as it was."""
    if is_current(store):
        return
    if store.read_only:
        raise Refusal(
            f"{store.path.name} is read-only, and must be brought up to date before this version can read it. "
            "Open a copy that you may write to.",
            f"{store.path.name} は読み取り専用のため、この版で読むのに必要な更新ができません。"
            "書き込める場所に複製して開いてください。",
        )
    if 0 < format_version(store) < schema.SCHEMA_VERSION:
        backups.make_automatic(store, backups.BEFORE_UPGRADE, progress)
    with store.writing():
        had_identity = format_version(store) >= 2
        schema.migrate(store.db)
        if not had_identity:
            file_identity.note_place(store)
        if not is_current(store):
            index.rebuild(store, progress)


def attach_file(path: Path, operator: str = "") -> FileStore:
    """A connection to an existing file, which may not be current yet."""
    with explained(path):
        may_add_files = may_write(path.resolve().parent)
        read_only = not (may_add_files and may_write(path))
        # Without a log to replay, a read-only file needs no shared-memory file, which could not be made.
        frozen = not may_add_files and not Path(f"{path}-wal").exists()
        store = FileStore(
            path, connect(path, "ro&immutable=1" if frozen else "ro" if read_only else "rw"), operator
        )
        try:
            format_version(store)
            store.on_network, store.read_only = is_on_network(path), read_only
            wanted = "delete" if store.on_network else "wal"
            if not read_only and store.value("PRAGMA journal_mode") != wanted:
                store.run(f"PRAGMA journal_mode = {wanted}")
            for pragma in ("synchronous = FULL", "cache_size = -16000", "journal_size_limit = 67108864"):
                store.run(f"PRAGMA {pragma}")
            if store.value("PRAGMA journal_mode") == "wal":
                store.anchor()
        except BaseException:
            store.close()
            raise
        return store


def create_if_missing(path: Path) -> None:
    """Readable by its owner only. SQLite gives its log the same permissions."""
    with explained(path):
        if not path.exists():
            path.touch(mode=0o600)


def attach(location: Location, operator: str = "", *, to_reindex: bool = False) -> Store:
    """A connection to an existing file of either engine. In a shared one, the operator is the user who signs in."""
    if isinstance(location, Address):
        from authority_desk.store.postgres import opening  # psycopg is slow to import

        return opening.attach(location, to_reindex=to_reindex)
    return attach_file(location, operator)


def open_store(
    path: Location, operator: str = "", progress: Progress = unreported, *, finish_erasing: bool = True
) -> Store:
    """The file, created if it is missing and brought up to date. A purge that was cut short is finished."""
    if isinstance(path, Address):
        return attach(path)
    create_if_missing(path)
    store = attach_file(path, operator)
    try:
        with explained(path):
            bring_up_to_date(store, progress)
            if finish_erasing:
                from authority_desk.store import purging  # not needed to start

                purging.scrub(store)
    except BaseException:
        store.close()
        raise
    return store


def empty_store(path: Path) -> Store:
    """Stands in for a file that does not exist, so that merely reading does not create one."""
    store = FileStore(path, sqlite3.connect("", isolation_level=None))
    bring_up_to_date(store)
    return store
