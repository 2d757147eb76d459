"""A dialog whose work is done in the background."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog

from authority_desk.desk.api import Desk
from authority_desk.gui.common.context import explanation
from authority_desk.gui.common.progress_bar import TaskProgress
from authority_desk.gui.common.tasks import Lane, Task, Tasks
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.progress import Progress

T = TypeVar("T")


class TaskDialog(Dialog):
    failed = Signal()
    _task: Task | None = None

    def show_progress(self, tasks: Tasks) -> None:
        self.buttons.insertWidget(self.buttons.indexOf(self.cancel_button), TaskProgress(tasks, self))

    def refuse(self, why: object) -> None:
        super().refuse(explanation(why) if isinstance(why, Exception) else why)

    def carry_out(
        self,
        tasks: Tasks,
        work: Callable[[Desk, Progress], T],
        done: Callable[[T], object],
        lane: Lane = Lane.WRITE,
        *,
        is_quick: bool = False,
    ) -> None:
        """What the main button does, in the background. The dialog closes when it has been done, and shows
        why if it has not. Cancel stops it, unless it `is_quick`: then keys wait, and go to the window behind."""

        def succeeded(result: T) -> None:
            self._task = None
            QDialog.accept(self)
            done(result)

        def failed(error: Exception) -> None:
            self._task = None
            self.main_button.setEnabled(True)
            self.refuse(error)
            self.failed.emit()

        if self._task is None:
            self.problem.hide()
            self.main_button.setEnabled(False)
            has_to_queue = lane is Lane.WRITE and tasks.is_writing
            self._task = tasks.run(self, work, succeeded, failed, lane)
            if is_quick and not has_to_queue:
                tasks.hold_keys_for(self._task)

    def reject(self) -> None:
        if self._task:
            self._task.cancel()
        else:
            super().reject()
