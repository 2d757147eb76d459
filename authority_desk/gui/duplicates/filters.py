"""The boxes that narrow the queue to one verdict, one kind of record or one import."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from authority_desk.desk.duplicate_review import QueueFilter
from authority_desk.desk.values import Step
from authority_desk.gui.widgets.controls import fill_choices
from authority_desk.gui.widgets.forms import load_form, part
from authority_desk.gui.widgets.layouts import row
from authority_desk.matching.score import Verdict
from authority_desk.messages import tr
from authority_desk.records.kind import Kind

_LONGEST_FILE_NAME = 24


def _import_label(step: Step) -> str:
    name = step.subject[:_LONGEST_FILE_NAME] + "…" * (len(step.subject) > _LONGEST_FILE_NAME)
    return f"{step.at.astimezone():%m-%d %H:%M}  {name}"


class QueueFilters(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        form = load_form("queue_filters")
        self.setLayout(row(form))
        self.verdict, self.kind, self.change = (
            part(form, QComboBox, name) for name in ("verdict", "kind", "change")
        )
        self._all = {"": tr("All", "すべて")}
        self._imports: dict[str, str] = {}
        fill_choices(self.verdict, {**self._all, **{verdict.value: verdict.label for verdict in Verdict}})
        fill_choices(self.kind, {**self._all, **{kind.value: kind.label for kind in Kind if kind.value}})
        fill_choices(self.change, self._all)
        for box in (self.verdict, self.kind, self.change):
            box.currentIndexChanged.connect(self.changed)

    @property
    def chosen(self) -> QueueFilter:
        verdict, kind = self.verdict.currentData(), self.kind.currentData()
        return QueueFilter(
            Verdict(verdict) if verdict else None,
            Kind(kind) if kind else None,
            int(self.change.currentData() or 0),
        )

    def choose_import(self, change: int) -> None:
        """All of its groups, whatever was chosen before."""
        with QSignalBlocker(self):
            self.verdict.setCurrentIndex(0)
            self.kind.setCurrentIndex(0)
            self._fill_imports(str(change))
        self.changed.emit()

    def offer_imports(self, steps: Sequence[Step]) -> None:
        imports = {str(step.number): _import_label(step) for step in steps}
        if imports != self._imports:
            self._imports = imports
            with QSignalBlocker(self):
                self._fill_imports(self.change.currentData())

    def _fill_imports(self, chosen: str) -> None:
        """The chosen one stays on offer, even if it is not listed yet or has been undone."""
        choices = self._all | self._imports
        choices.setdefault(chosen, tr(f"Step {chosen} of the history", f"履歴 {chosen} 番"))
        fill_choices(self.change, choices, chosen)
