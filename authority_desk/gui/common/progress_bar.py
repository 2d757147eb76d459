"""The progress of long work, with its Cancel button. Hidden while there is none."""

from PySide6.QtWidgets import QProgressBar, QWidget

from authority_desk.gui.common.tasks import Task, Tasks
from authority_desk.gui.widgets.controls import button, label
from authority_desk.gui.widgets.layouts import row
from authority_desk.messages import Message, tr


class TaskProgress(QWidget):
    """Follows the tasks of one owner (a dialog), or all of them."""

    def __init__(self, tasks: Tasks, owner: QWidget | None = None) -> None:
        super().__init__()
        self._owner = owner
        self._task: Task | None = None
        self._stage = label(role="muted")
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._bar.setFixedSize(160, 10)
        self._bar.setAccessibleName(tr("Progress", "進行状況"))
        self.cancel_button = button(tr("Stop", "中止"), self._cancel, "small")
        self.setLayout(row(self._stage, self._bar, self.cancel_button))
        self.hide()
        tasks.progressed.connect(self._progressed)
        tasks.ended.connect(self._ended)

    def _progressed(self, task: Task, stage: Message, fraction: float) -> None:
        if self._owner in (None, task.owner):
            self._task = task
            self._stage.setText(str(stage))
            self._bar.setValue(round(fraction * 1000))
            self.show()

    def _ended(self, task: Task) -> None:
        if task is self._task:
            self._task = None
            self.hide()

    def _cancel(self) -> None:
        if self._task:
            self._task.cancel()
