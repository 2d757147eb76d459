"""How a file is read: what was detected, and the boxes that override it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSpinBox, QTableWidget, QTableWidgetItem, QWidget

from authority_desk.formats.registry import ENCODINGS, FORMATS
from authority_desk.formats.source import Column, ReadOptions, Source, Table
from authority_desk.gui.widgets import STRETCH, captioned, choice_box, fill_choices, row
from authority_desk.messages import tr


def encoding_box() -> QComboBox:
    return choice_box(tr("Encoding", "文字コード"), {"": tr("Detect", "自動判定"), **ENCODINGS})


class ColumnMap(QTableWidget):
    """A table's first rows, under a box for each column that says what it holds."""

    mapped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.boxes: list[QComboBox] = []
        self.setAccessibleName(tr("Columns", "列の対応"))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()

    @property
    def roles(self) -> tuple[Column, ...]:
        return tuple(Column(box.currentData()) for box in self.boxes)

    def show_table(self, table: Table) -> None:
        self.clear()
        self.setRowCount(len(table.rows) + 1)
        self.setColumnCount(len(table.heads))
        self.setHorizontalHeaderLabels(table.heads)
        labels = {role.value: role.label for role in Column}
        self.boxes = [choice_box(head, labels) for head in table.heads]
        for place, (box, role) in enumerate(zip(self.boxes, table.columns, strict=True)):
            box.setCurrentIndex(box.findData(role.value))
            box.currentIndexChanged.connect(self.mapped)
            self.setCellWidget(0, place, box)
            self.setColumnWidth(place, box.sizeHint().width() + 16)
            for line, cells in enumerate(table.rows, 1):
                self.setItem(line, place, QTableWidgetItem(cells[place][:200]))


class ReadingChoices(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._detect = tr("Detect", "自動判定")
        readable = {name: form.label for name, form in FORMATS.items() if form.can_read}
        self.format = choice_box(tr("Format", "形式"), {"": self._detect, **readable})
        self.encoding = encoding_box()
        kinds = {"": self._detect, "name": tr("Names", "著者名"), "title": tr("Uniform titles", "統一書名")}
        self.kind = choice_box(tr("Records that do not say their kind", "種別のないレコード"), kinds)
        self.sheet = choice_box(tr("Sheet", "シート"), {})
        self.head_row = QSpinBox(maximum=999)
        self.head_row.setSpecialValueText(tr("None", "なし"))
        self.head_row.setAccessibleName(tr("Row of heads", "見出しの行"))
        self.columns = ColumnMap()
        self._head_row: int | None = None
        self._roles: tuple[Column, ...] | None = None
        self._sheet_cell, self._head_cell = captioned(self.sheet), captioned(self.head_row)
        boxes = (self.format, self.encoding, self.kind)
        self.setLayout(row(*map(captioned, boxes), self._sheet_cell, self._head_cell, STRETCH, spacing=10))
        for cell in (self._sheet_cell, self._head_cell):
            cell.hide()
        for box in (self.format, self.encoding):
            box.currentIndexChanged.connect(lambda: self._choose(None, None))
        self.sheet.activated.connect(lambda: self._choose(None, None))
        self.kind.currentIndexChanged.connect(self.changed)
        self.head_row.valueChanged.connect(lambda value: self._choose(value, None))
        self.columns.mapped.connect(lambda: self._choose(self._head_row, self.columns.roles))

    @property
    def options(self) -> ReadOptions:
        kind = self.kind.currentData()
        return ReadOptions(
            self.format.currentData() or None,
            self.encoding.currentData() or None,
            kind == "title" if kind else None,
            self.sheet.currentData() or None,
            self._roles,
            self._head_row,
        )

    def _choose(self, head_row: int | None, roles: tuple[Column, ...] | None) -> None:
        self._head_row, self._roles = head_row, roles
        self.changed.emit()

    def show_source(self, source: Source) -> None:
        for box, found in (
            (self.format, FORMATS[source.format].label),
            (self.encoding, ENCODINGS.get(source.encoding, source.encoding)),
        ):
            if not box.currentData():
                box.setItemText(0, f"{self._detect}: {found}")
        table = source.table
        self._head_cell.setVisible(table is not None)
        self._sheet_cell.setVisible(table is not None and len(table.sheets) > 1)
        if table and self._roles is None:
            fill_choices(self.sheet, {name: name for name in table.sheets}, table.sheet)
            self.head_row.blockSignals(True)
            self.head_row.setValue(table.head_row)
            self.head_row.blockSignals(False)
            self.columns.show_table(table)
