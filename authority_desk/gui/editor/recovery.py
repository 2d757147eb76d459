"""The edit in progress is kept on disk, and offered again after a crash."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from authority_desk.desk import drafts
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import ask
from authority_desk.gui.editor.draft import Draft
from authority_desk.messages import tr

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
        self._file = drafts.DraftFile(context.store)
        self._lock = _lock_for(self._file.path)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._timer.timeout.connect(self.keep)
        draft.changed.connect(self._changed)
        context.changed.connect(self._changed)  # the change may have been an erasure

    def _changed(self) -> None:
        if not self._draft.is_dirty:
            self.keep()
        elif not self._timer.isActive():
            self._timer.start()

    def keep(self) -> None:
        draft = self._draft
        with suppress(OSError):
            if not draft.is_dirty:
                self._file.remove()
                self._lock.unlock()
            elif self._lock.isLocked() or self._lock.tryLock(0):
                self._file.write(drafts.KeptEdit(draft.record, draft.base))

    def close(self) -> None:
        """What is unsaved stays, for the next window to offer."""
        self.keep()
        self._timer.stop()
        self._lock.unlock()

    def offer(self) -> None:
        """One draft that a dead window left for this file. If put off, it is offered at the next start."""
        for path in drafts.paths(self._context.store):
            if path != self._file.path and _lock_for(path).tryLock(0) and (edit := drafts.read(path)):
                self._offer(path, edit)
                return

    def _offer(self, path: Path, edit: drafts.KeptEdit) -> None:
        def resume() -> None:
            # Read again: private data may have been erased from it while the question stood.
            self._draft.open(*(drafts.read(path) or edit))
            self.keep()
            path.unlink(missing_ok=True)
            self.resumed.emit()

        name = edit.record.heading.access_point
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
