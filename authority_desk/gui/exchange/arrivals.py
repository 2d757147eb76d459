"""The records that an import would write, each with what it would change and what is wrong with it."""

from html import escape

from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk.history import changed_lines
from authority_desk.desk.import_preview import Arrival
from authority_desk.gui.rich_text import browser, changes_html, findings_html, result_html
from authority_desk.gui.table import RowTable
from authority_desk.gui.theme import level_text
from authority_desk.gui.widgets import column, row
from authority_desk.messages import tr


def _cells(arrival: Arrival) -> tuple[str, ...]:
    levels = sorted({finding.level.value for finding in arrival.findings})
    marks = [*map(level_text, levels[:1]), *[tr("≈ Duplicate?", "≈ 重複の候補")] * bool(arrival.lookalikes)]
    return (
        tr("Updated", "更新") if arrival.before else tr("New", "追加"),
        arrival.record.hdng,
        "  ".join(marks),
    )


class Arrivals(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._all: list[Arrival] = []
        self.table = RowTable(
            tr("Records", "レコード"), {" ": 7, "HDNG": 0, tr("Note", "要確認"): 24}, _cells
        )
        self.detail = browser(tr("The record", "レコードの内容"))
        self.doubtful = QCheckBox(tr("&Only those that need a look", "確認が必要なものだけ表示(&O)"))
        layout = row(column(self.table, self.doubtful), self.detail, margin=6)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        self.setLayout(layout)
        self.table.moved.connect(self._show_one)
        self.doubtful.toggled.connect(lambda: self.show_arrivals(self._all))

    def show_arrivals(self, arrivals: list[Arrival]) -> None:
        self._all, only = arrivals, self.doubtful.isChecked()
        self.table.show_items([each for each in arrivals if each.findings or each.lookalikes or not only])

    def _show_one(self) -> None:
        if (arrival := self.table.current) is None:
            self.detail.clear()
            return
        record, before, findings, lookalikes = arrival
        alike = (f"<p><b>≈ {match.verdict.label}</b> {escape(other.hdng)}</p>" for other, match in lookalikes)
        lost = changes_html(changed_lines(before, record)[0], [])
        self.detail.setHtml(
            result_html(before or record, record) + lost + findings_html(findings) + "".join(alike)
        )
