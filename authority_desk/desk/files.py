"""Authority files that are not open yet: the ways to open one, and its backups."""

from pathlib import Path

from authority_desk.desk.api import Desk
from authority_desk.messages import Message
from authority_desk.progress import Progress, unreported
from authority_desk.store import backups, opening, restoring
from authority_desk.store.backups import BEFORE_RESTORE, BEFORE_UPGRADE, DAILY
from authority_desk.store.failures import explained
from authority_desk.store.network import NETWORK_WARNING

__all__ = [
    "BEFORE_RESTORE",
    "BEFORE_UPGRADE",
    "DAILY",
    "NETWORK_WARNING",
    "attach",
    "known_backups",
    "open_file",
    "open_promptly",
    "restore",
    "stand_in",
]


def open_file(path: Path, operator: str = "", progress: Progress = unreported) -> Desk:
    """Created if it is missing, and brought up to date, which may take long."""
    return Desk(opening.open_store(path, operator, progress))


def attach(path: Path, operator: str = "") -> Desk:
    """One more connection to a file that is open already, for another thread."""
    return Desk(opening.attach(path, operator))


def open_promptly(path: Path, operator: str, progress: Progress) -> Desk:
    """As `open_file`, but an erasure that was cut short is left for `desk.upkeep.finish_erasing`."""
    opening.create_if_missing(path)
    store = opening.attach(path, operator)
    try:
        with explained(path):
            opening.bring_up_to_date(store, progress)
    except BaseException:
        store.close()
        raise
    return Desk(store)


def stand_in(path: Path) -> Desk:
    """An empty file in place of one that does not exist, so that merely reading does not create it."""
    with explained(path):
        return Desk(opening.empty_store(path))


def known_backups(path: Path) -> list[Path]:
    """Newest first."""
    return backups.known(path)


def restore(path: Path, backup: Path, progress: Progress = unreported) -> Message:
    """The file may be damaged or missing. Returns what to tell the user."""
    return restoring.restored(restoring.restore(path, backup, progress))
