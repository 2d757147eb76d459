"""The columns of a table that is about to be imported: what each was taken for, and what is in doubt."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem, QWidget

from authority_desk.formats.source import Column, Table
from authority_desk.formats.tables.columns import left_out
from authority_desk.gui.widgets.controls import button, choice_box, label, tooltip
from authority_desk.gui.widgets.layouts import STRETCH, column, row
from authority_desk.messages import tr

_WIDEST_CELL, _CELL_MARGINS, _BOX_MARGINS = 240, 24, 52  # pixels


class ColumnsTab(QWidget):
    """The questions, and under them the table's first rows with a box over each column that says what it holds."""

    mapped = Signal(int, str)  # a column, from 0, and the role chosen for it
    reset = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.boxes: list[QComboBox] = []
        self._shown: tuple[object, ...] = ()
        self.questions, self.private = label(role="W", wrap=True), label(role="muted", wrap=True)
        self.recalled = label(
            tr(
                "The roles that you chose last time for these heads are applied.",
                "同じ見出しの表で前回指定した列の対応を適用しています。",
            )
        )
        self.reset_button = button(tr("Detect again", "自動判定に戻す"), self.reset.emit, "small")
        self.grid = QTableWidget()
        self.grid.setAccessibleName(tr("Columns", "列の対応"))
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.grid.setTabKeyNavigation(False)
        self.grid.verticalHeader().hide()
        chosen = row(self.recalled, self.reset_button, STRETCH)
        self.setLayout(column(self.questions, self.private, self.grid, chosen, margin=6))

    def show_table(self, table: Table, *, is_mapped: bool, is_recalled: bool) -> None:
        if self._shown != (table.heads, table.rows):  # else the boxes stay, and so does the focus
            self._shown = table.heads, table.rows
            self._fill(table)
        questions = [str(doubt.with_advice(table.heads, in_window=True)) for doubt in table.doubts]
        asked = {
            at: text for doubt, text in zip(table.doubts, questions, strict=True) for at in doubt.columns
        }
        for at, (head, box, role) in enumerate(zip(table.heads, self.boxes, table.columns, strict=True)):
            with QSignalBlocker(box):
                box.setCurrentIndex(box.findData(role.value))
            box.setAccessibleDescription(asked.get(at, ""))
            item = QTableWidgetItem(tr(f"? {head}", f"【要確認】{head}") if at in asked else head)
            item.setToolTip(tooltip(asked.get(at, head)))
            self.grid.setHorizontalHeaderItem(at, item)
            self._fit_column(at, box.currentText(), item.text(), *(cells[at] for cells in table.rows))
        self.questions.setText("\n".join(questions))
        self.questions.setVisible(bool(questions))
        self.private.setText(str(left_out(table.private_heads)) if table.private_heads else "")
        self.private.setVisible(bool(table.private_heads))
        self.recalled.setVisible(is_recalled)
        self.reset_button.setVisible(is_mapped)
        if asked and not is_mapped:
            self.grid.scrollTo(self.grid.model().index(0, min(asked)))

    def _fit_column(self, at: int, role: str, head: str, *cells: str) -> None:
        """The role and the head are shown whole. A long cell is not, so that more columns are in view."""
        width = self.fontMetrics().horizontalAdvance
        content = min(max(map(width, cells), default=0), _WIDEST_CELL)
        self.grid.setColumnWidth(
            at, max(width(role) + _BOX_MARGINS, max(width(head), content) + _CELL_MARGINS)
        )

    def _fill(self, table: Table) -> None:
        self.grid.clear()
        self.grid.setRowCount(len(table.rows) + 1)
        self.grid.setColumnCount(len(table.heads))
        labels = {role.value: role.label for role in Column}
        self.boxes = [choice_box(head, labels) for head in table.heads]
        for at, box in enumerate(self.boxes):
            box.currentIndexChanged.connect(lambda _, at=at, box=box: self.mapped.emit(at, box.currentData()))
            self.grid.setCellWidget(0, at, box)
            box.view().setMinimumWidth(box.sizeHint().width())
            for line, cells in enumerate(table.rows, 1):
                item = QTableWidgetItem(cells[at][:200])
                item.setToolTip(tooltip(item.text()))
                self.grid.setItem(line, at, item)
