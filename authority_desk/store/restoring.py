"""Putting a backup in the file's place."""

import shutil
import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from authority_desk.formats.database_files import LOG_SUFFIXES
from authority_desk.messages import Message, Refusal
from authority_desk.progress import Progress, unreported
from authority_desk.store import backups, journal
from authority_desk.store.database import Store, connect
from authority_desk.store.failures import explained, not_ours
from authority_desk.store.numbering import counter_name, sound_counters
from authority_desk.store.opening import attach, bring_up_to_date, create_if_missing, format_version


def _set_aside(path: Path) -> Path:
    """A damaged file cannot be copied page by page, so it is moved whole, with its log."""
    home = backups.folder(path)
    home.mkdir(mode=0o700, exist_ok=True)
    target = home / f"{datetime.now():%Y%m%d-%H%M%S-%f}.damaged"
    for suffix in (*LOG_SUFFIXES, ""):
        if Path(f"{path}{suffix}").exists():
            shutil.move(f"{path}{suffix}", f"{target}{suffix}")
    return target


def _keep_present(path: Path, backup: Path, progress: Progress) -> tuple[Path | None, dict[bool, int]]:
    """Where the present file was kept, and its ID counters."""
    if not path.exists():
        return None, {}
    counters = {}
    with closing(connect(path)) as connection:
        # A damaged file may have them still.
        with suppress(sqlite3.DatabaseError, ValueError, KeyError, TypeError):
            counters = sound_counters(Store(path, connection).db)
        if backups.is_sound(connection):
            present = Store(path, connection)
            if not format_version(present):
                return None, {}
            return backups.make_automatic(present, backups.BEFORE_RESTORE, progress, spare=backup), counters
    return _set_aside(path), counters


def _refuse_if_changed(store: Store, kept: Path | None) -> None:
    """What another window saved while the copy was being made would be in neither file."""
    if kept and format_version(store):
        with Store(kept, connect(kept, "ro")) as copy:
            if journal.latest_number(copy) != journal.latest_number(store):
                raise Refusal(
                    f"{store.path.name} was changed elsewhere meanwhile, so it was not restored. Try again.",
                    f"{store.path.name} が別の場所で変更されたため、復元していません。やり直してください。",
                )


def restore(path: Path, backup: Path, progress: Progress = unreported) -> Path | None:
    """Returns where the file's present state was kept. The file may be damaged or missing."""
    if not backup.is_file():
        raise Refusal(f"There is no file {backup}.", f"ファイル {backup} がありません。")
    with explained(backup):
        source = Store(backup, connect(backup, "ro"))
    with source:
        with explained(backup):
            if not format_version(source):
                raise not_ours(backup)
            if not backups.is_sound(source.connection):
                raise Refusal(
                    f"The backup {backup.name} is damaged. Nothing was changed.",
                    f"バックアップ {backup.name} が壊れています。何も変更していません。",
                )
        with explained(path):
            backups.refuse_own_file(source, path)
            kept, counters = _keep_present(path, backup, progress)
            create_if_missing(path)
            with attach(path) as store:
                _refuse_if_changed(store, kept)
                backups.copy_pages(source.connection, store.connection, progress)
                bring_up_to_date(store)
                # An ID given out after the backup was made may be cited elsewhere, and is not given again.
                with store.writing():
                    for is_title, last in counters.items():
                        name = counter_name(is_title)
                        store.set_setting(name, max(last, store.setting(name, 0)))
    return kept


def restored(kept: Path | None) -> Message:
    if kept is None:
        return Message("Restored.", "復元しました。")
    return Message(
        f"Restored. The file as it was is kept as {kept}.",
        f"復元しました。復元前のファイルは {kept} に残してあります。",
    )
