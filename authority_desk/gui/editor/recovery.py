"""The edit in progress is kept on disk, and offered again after a crash."""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import ask
from authority_desk.gui.editor.draft import Draft
from authority_desk.home import home_folder, write_privately
from authority_desk.messages import tr
from authority_desk.records.mapping import from_mapping, to_mapping

_PAUSE_MILLISECONDS = 400


def _lock_for(path: Path) -> QLockFile:
    """Held while a window has the draft, and free again as soon as its process dies."""
    lock = QLockFile(f"{path}.lock")
    lock.setStaleLockTime(0)
    return lock


class Recovery(QObject):
    resumed = Signal()

    def __init__(self, context: Context, draft: Draft) -> None:
        super().__init__(draft)
        self._context, self._draft = context, draft
        self._prefix = f"draft-{sha256(bytes(context.store.path.resolve())).hexdigest()[:16]}"
        self._path = home_folder() / f"{self._prefix}-{uuid4().hex}.json"
        self._lock = _lock_for(self._path)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._timer.timeout.connect(self.keep)
        draft.changed.connect(self._changed)

    def _changed(self) -> None:
        if not self._draft.is_dirty:
            self.keep()
        elif not self._timer.isActive():
            self._timer.start()

    def keep(self) -> None:
        draft = self._draft
        with suppress(OSError):
            if not draft.is_dirty:
                self._path.unlink(missing_ok=True)
                self._lock.unlock()
            elif self._lock.isLocked() or self._lock.tryLock(0):
                states = {"record": to_mapping(draft.record), "base": draft.base and to_mapping(draft.base)}
                write_privately(self._path, json.dumps(states))

    def close(self) -> None:
        """What is unsaved stays, for the next window to offer."""
        self.keep()
        self._timer.stop()
        self._lock.unlock()

    def offer(self) -> None:
        """One draft that a dead window left for this file. If put off, it is offered at the next start."""
        for path in sorted(home_folder().glob(f"{self._prefix}-*.json")):
            if path != self._path and _lock_for(path).tryLock(0):
                with suppress(OSError, ValueError, KeyError, TypeError):
                    self._offer(path, json.loads(path.read_text(encoding="utf-8")))
                    return

    def _offer(self, path: Path, states: dict[str, dict[str, object]]) -> None:
        record, base = (
            from_mapping(states["record"]),
            from_mapping(states["base"]) if states["base"] else None,
        )

        def resume() -> None:
            self._draft.open(record, base)
            self.keep()
            path.unlink(missing_ok=True)
            self.resumed.emit()

        name = record.heading.access_point
        ask(
            self._context.window,
            tr(
                f"An edit of “{name}” was not saved when the program last ended.",
                f"「{name}」に未保存の編集が残っています。再開しますか？",
            ),
            [
                (tr("&Go on editing", "編集を続ける(&G)"), resume),
                (tr("&Discard", "破棄(&D)"), lambda: path.unlink(missing_ok=True)),
            ],
        )
