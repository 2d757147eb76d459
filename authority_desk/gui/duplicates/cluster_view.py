"""One cluster of the queue: why its records were proposed, and the records side by side."""

from functools import partial
from html import escape

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk.duplicates import Cluster
from authority_desk.desk.related import RecordWithWorks
from authority_desk.gui.common.comparison import comparison
from authority_desk.gui.common.context import Context
from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.layouts import clear, column, row
from authority_desk.gui.widgets.rich_text import browser, muted
from authority_desk.matching.scan import member_ids
from authority_desk.matching.score import Match
from authority_desk.messages import tr
from authority_desk.records.record import Record

MOST_SIDE_BY_SIDE = 5  # the rest of a larger cluster comes up as these are settled


def _reasons(match: Match, numbers: dict[str, int]) -> str:
    pair = f"{numbers[match.a]}–{numbers[match.b]}  " * (len(numbers) > 2)
    reasons = (escape(f"{'✓' if reason.weight > 0 else '▲'}\xa0{reason.message}") for reason in match.reasons)
    return f'<p style="margin:0 0 6px 0"><b>{pair}{match.verdict.label}</b><br>{"　 ".join(reasons)}</p>'


class ClusterView(QWidget):
    """In a cluster of more than two, a decision is about the ticked records: at first, the strongest pair."""

    chosen_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.boxes: list[QCheckBox] = []
        self._context = context
        self._shown: list[RecordWithWorks] = []
        self._cluster: Cluster | None = None
        self._ticks = row(spacing=14)
        self.page = browser(tr("The records", "レコードの比較"))
        self.setLayout(column(self.page, self._ticks))

    @property
    def chosen(self) -> list[Record]:
        shown = [each.record for each in self._shown]
        return (
            [record for record, box in zip(shown, self.boxes, strict=False) if box.isChecked()]
            if self.boxes
            else shown
        )

    def toggle(self, place: int) -> None:
        if place < len(self.boxes):
            self.boxes[place].toggle()

    def show_text(self, text: str) -> None:
        self._cluster = None
        self._show([])
        self.page.setHtml(f'<p align="center" style="margin-top:120px">{muted(text)}</p>')

    def show_cluster(self, cluster: Cluster) -> None:
        ids, show = member_ids(cluster.matches)[:MOST_SIDE_BY_SIDE], partial(self._show_records, cluster)
        self._cluster = cluster
        self._context.tasks.fetch(self, "records", lambda desk: desk.records.get_with_works(ids), show)

    def _show_records(self, cluster: Cluster, shown: list[RecordWithWorks]) -> None:
        if shown == self._shown or cluster is not self._cluster:
            return
        numbers = {each.record.id: number for number, each in enumerate(shown, 1)}
        reasons = (
            _reasons(match, numbers) for match in cluster.matches if {match.a, match.b} <= set(numbers)
        )
        captions = [f"{number}  {record_id}" for record_id, number in numbers.items()]
        self.page.setHtml("".join(reasons) + (comparison(shown, captions) if shown else ""))
        self._show(shown)

    def _show(self, shown: list[RecordWithWorks]) -> None:
        clear(self._ticks)
        self._shown, self.boxes = shown, []
        if len(shown) > 2:
            self._ticks.addWidget(
                label(tr("Decide on (number keys):", "判定の対象（数字キーで切り替え）:"), "muted")
            )
            for number, each in enumerate(shown, 1):
                box = QCheckBox(str(number))
                box.setAccessibleName(f"{number} {each.record.heading.access_point}")
                box.setChecked(number <= 2)
                box.toggled.connect(self.chosen_changed)
                self._ticks.addWidget(box)
                self.boxes.append(box)
            self._ticks.addStretch()
        self.chosen_changed.emit()
