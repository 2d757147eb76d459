"""The edit in progress is kept on disk, and offered again after a crash."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from authority_desk.desk import drafts
from authority_desk.desk.api import Desk
from authority_desk.desk.privacy import removed_private_texts
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane
from authority_desk.gui.editor.draft import Draft
from authority_desk.progress import Progress
from authority_desk.records.record import Record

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
        self._file = drafts.DraftFile(context.facts.path)
        self._lock = _lock_for(self._file.path)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._timer.timeout.connect(self.keep)
        draft.changed.connect(self._changed)
        context.changed.connect(self._changed)  # the change may have been an erasure
        if context.facts.is_shared:
            context.changed.connect(self._look_for_erasures)

    def _look_for_erasures(self) -> None:
        """Apart from the writing of the draft, which must not wait for a server."""
        base = self._draft.base

        def found(present: Record | None) -> None:
            if (
                base
                and self._draft.base is base
                and (gone := removed_private_texts(base, present or Record()))
            ):
                self.keep(erased=gone)

        if base and self._draft.is_dirty:
            self._context.tasks.look_up(self, "erased", lambda desk: desk.records.follow(base.id), found)

    def _changed(self) -> None:
        if not self._draft.is_dirty:
            self.keep()
        elif not self._timer.isActive():
            self._timer.start()

    def keep(self, replacing: Path | None = None, erased: Iterable[str] = ()) -> None:
        """`replacing` is another window's draft, which goes once this one is on the disk."""
        draft, file = self._draft, self._file
        edit = drafts.KeptEdit(draft.record, draft.base) if draft.is_dirty else None
        if edit and not self._lock.isLocked():
            self._lock.tryLock(0)
        if not (self._lock.isLocked() or replacing):
            return

        def write(desk: Desk | None = None, _: Progress | None = None) -> None:
            if edit and desk:
                desk.upkeep.keep_draft(file, edit)
            elif edit:
                file.write(edit, set(erased))
            else:
                file.remove()
            if replacing:
                replacing.unlink(missing_ok=True)

        def written(_: object) -> None:
            if edit is None and not draft.is_dirty:
                self._lock.unlock()

        # A draft that cannot be written is not worth interrupting the typing for.
        if self._context.facts.is_shared:
            self._context.tasks.run_locally(self, write, written)
        else:
            self._context.tasks.run(self, write, written, lambda _: None, Lane.WATCH).must_finish = True

    def release(self) -> None:
        """When the window has closed. What is unsaved stays, for the next window to offer."""
        self._timer.stop()
        self._lock.unlock()

    def left_draft(self) -> tuple[Path, drafts.KeptEdit] | None:
        """One that a dead window left for this file."""
        for path in drafts.paths(self._context.facts.path):
            if path != self._file.path and _lock_for(path).tryLock(0) and (edit := drafts.read(path)):
                return path, edit
        return None

    def resume(self, path: Path, edit: drafts.KeptEdit) -> None:
        # Read again: private data may have been erased from it since it was found.
        self._draft.open(*(drafts.read(path) or edit))
        self.keep(replacing=path)
        if self._context.facts.is_shared:
            self._look_for_erasures()
        self.resumed.emit()
