"""The files in which windows keep their unsaved edits, and the erasing of private data from them."""

import json
from collections.abc import Collection
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

from authority_desk.home import home_folder, write_privately
from authority_desk.messages import Refusal
from authority_desk.records.mapping import from_mapping, to_mapping
from authority_desk.records.record import Record
from authority_desk.store import purging
from authority_desk.store.database import Store
from authority_desk.store.failures import explained
from authority_desk.text.many_texts import ManyTexts


class KeptEdit(NamedTuple):
    record: Record
    base: Record | None  # as it was saved when the edit began


def _prefix(authority_file: Path) -> str:
    return f"draft-{sha256(bytes(authority_file.resolve())).hexdigest()[:16]}"


def paths(authority_file: Path) -> list[Path]:
    """The drafts of this authority file, whether or not their windows still run."""
    return sorted(home_folder().glob(f"{_prefix(authority_file)}-*.json"))


def read(path: Path) -> KeptEdit | None:
    """None if the file is gone, or is no draft."""
    try:
        states = json.loads(path.read_text(encoding="utf-8"))
        return KeptEdit(
            from_mapping(states["record"]), from_mapping(states["base"]) if states["base"] else None
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def _write(path: Path, edit: KeptEdit) -> None:
    states = {"record": to_mapping(edit.record), "base": edit.base and to_mapping(edit.base)}
    write_privately(path, json.dumps(states))


def _without(edit: KeptEdit, texts: set[str]) -> KeptEdit:
    """Half-typed text may hide a datum from the rules, so what they leave of a long one is cut out as well."""
    if not texts:
        return edit
    distinctive = ManyTexts(text for text in texts if len(text) >= purging.SHORTEST_DISTINCTIVE)

    def cleared(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(cleared, value))
        return distinctive.replaced(value, purging.GAP) if isinstance(value, str) else value

    def clear(state: Record) -> Record:
        values = to_mapping(purging.without(state, texts))
        return from_mapping({key: cleared(value) for key, value in values.items()})

    return KeptEdit(clear(edit.record), edit.base and clear(edit.base))


def gone_from_file(store: Store, edit: KeptEdit | None) -> set[str]:
    """The private texts that the edit began with, and that its record no longer has."""
    return purging.gone_from_record(store, edit.base) if edit and edit.base and edit.base.id else set()


def erase(store: Store, texts: Collection[str]) -> list[Path]:
    """Take the texts out of every draft of the file. Returns the drafts that could not be read or rewritten."""
    failed = []
    for path in paths(store.path):
        edit = read(path)
        try:
            if edit is None:
                failed += [path] if path.exists() else []
            elif (cleared := _without(edit, set(texts))) != edit:
                _write(path, cleared)
        except OSError:
            failed.append(path)
    for half_written in home_folder().glob(f".{_prefix(store.path)}-*"):  # by a window that was killed
        with suppress(OSError):
            half_written.unlink()
    return failed


class DraftFile:
    """One window's draft. The window still shows what was erased elsewhere, and must not write it back."""

    def __init__(self, authority_file: Path) -> None:
        self.path = home_folder() / f"{_prefix(authority_file)}-{uuid4().hex}.json"
        self._written: KeptEdit | None = None
        self._erased: set[str] = set()

    def write(self, edit: KeptEdit, erased: set[str]) -> None:
        self._erased |= erased
        found = read(self.path) if self._written else None
        if self._written and found and found != self._written:  # only an erasure changes another's draft
            for before, after in zip(self._written, found, strict=True):
                self._erased |= purging.not_held(after, purging.erasable_texts(before) if before else ())
        cleared = _without(edit, self._erased)
        if cleared != found:
            _write(self.path, cleared)
        self._written = cleared

    def remove(self) -> None:
        self.path.unlink(missing_ok=True)
        self._written, self._erased = None, set()


def keep(store: Store, file: DraftFile, edit: KeptEdit) -> None:
    """Write the edit, without the private data that has been taken out of its saved record meanwhile."""
    erased: set[str] = set()
    with (
        suppress(Refusal),
        explained(store.path),
    ):  # the draft matters most when the authority file cannot be read
        erased = gone_from_file(store, edit)
    file.write(edit, erased)
