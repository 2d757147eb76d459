"""How a file is read: what was detected, and the boxes that override it."""

from hashlib import sha256

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QSpinBox, QWidget

from authority_desk.formats.registry import ENCODINGS, FORMATS
from authority_desk.formats.source import Column, ReadOptions, Source, Table
from authority_desk.gui.common.encoding_box import encoding_box
from authority_desk.gui.exchange.column_map import ColumnsTab
from authority_desk.gui.widgets.controls import choice_box, fill_choices
from authority_desk.gui.widgets.layouts import STRETCH, captioned, row
from authority_desk.home import Settings
from authority_desk.messages import tr

_SETTING = "column_roles"
_MOST_REMEMBERED = 100


def _heads_key(table: Table) -> str:
    """A digest, since what was taken for heads could be somebody's data. Empty for a table without heads."""
    return sha256("\t".join(table.heads).encode("utf-8", "replace")).hexdigest()[:24] * bool(table.head_row)


class ReadingChoices(QWidget):
    changed = Signal()

    def __init__(self, settings: Settings | None = None) -> None:
        super().__init__()
        self._settings = settings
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
        self.columns = ColumnsTab()
        self._head_row: int | None = None
        self._table: Table | None = None
        self._roles: dict[int, Column] = {}  # those that the user chose, now or before; the latest last
        self._may_recall = True
        self.is_recalled = False
        self._sheet_cell, self._head_cell = captioned(self.sheet), captioned(self.head_row)
        boxes = (self.format, self.encoding, self.kind)
        self.setLayout(row(*map(captioned, boxes), self._sheet_cell, self._head_cell, STRETCH, spacing=10))
        for cell in (self._sheet_cell, self._head_cell):
            cell.hide()
        for box in (self.format, self.encoding):
            box.currentIndexChanged.connect(lambda: self._read_afresh(None))
        self.sheet.activated.connect(lambda: self._read_afresh(None))
        self.kind.currentIndexChanged.connect(self.changed)
        self.head_row.valueChanged.connect(self._read_afresh)
        self.columns.mapped.connect(self._map)
        self.columns.reset.connect(self._reset)

    @property
    def options(self) -> ReadOptions:
        kind = self.kind.currentData()
        return ReadOptions(
            self.format.currentData() or None,
            self.encoding.currentData() or None,
            kind == "title" if kind else None,
            self.sheet.currentData() or None,
            head_row=self._head_row,
            mapping=tuple((f"#{at + 1}", role.value) for at, role in self._roles.items()),
            in_window=True,
        )

    @property
    def has_questions(self) -> bool:
        """Whether the columns should be looked at before the import."""
        table = self._table
        return table is not None and (bool(table.doubts) or not table.is_usable)

    def _read_afresh(self, head_row: int | None) -> None:
        """The columns may now be others, so their roles no longer hold."""
        self._head_row, self._roles = head_row, {}
        self._may_recall, self.is_recalled = True, False
        self.changed.emit()

    def _map(self, at: int, role: str) -> None:
        self._roles.pop(at, None)
        self._roles[at] = Column(role)
        self.changed.emit()

    def _reset(self) -> None:
        self._roles, self.is_recalled = {}, False
        self.changed.emit()

    def _remembered(self, table: Table) -> dict[int, Column]:
        saved = self._settings.get(_SETTING, {}).get(_heads_key(table)) if self._settings else None
        try:
            return {int(at): Column(role) for at, role in saved or () if 0 <= int(at) < len(table.heads)}
        except (TypeError, ValueError):  # the settings were edited by hand
            return {}

    def remember(self) -> None:
        """Keep the roles that the user chose for the next table with these heads, or forget them if they were reset."""
        if self._settings is None or self._table is None or not (key := _heads_key(self._table)):
            return
        before = self._settings.get(_SETTING, {})
        saved = {other: roles for other, roles in before.items() if other != key}
        if self._roles:
            saved[key] = [[at, role.value] for at, role in self._roles.items()]
        if saved != before:
            self._settings.set(_SETTING, dict(list(saved.items())[-_MOST_REMEMBERED:]))

    def show_source(self, source: Source) -> None:
        for box, found in (
            (self.format, FORMATS[source.format].label),
            (self.encoding, ENCODINGS.get(source.encoding, source.encoding)),
        ):
            if not box.currentData():
                box.setItemText(0, f"{self._detect}: {found}")
        table = self._table = source.table
        self._head_cell.setVisible(table is not None)
        self._sheet_cell.setVisible(table is not None and len(table.sheets) > 1)
        if table is None:
            return
        fill_choices(self.sheet, {name: name for name in table.sheets}, table.sheet)
        self.head_row.blockSignals(True)
        self.head_row.setValue(table.head_row)
        self.head_row.blockSignals(False)
        recalled = self._remembered(table) if self._may_recall and not self._roles else {}
        self._may_recall = False
        if recalled:
            self._roles, self.is_recalled = recalled, True
        self.columns.show_table(table, is_mapped=bool(self._roles), is_recalled=self.is_recalled)
        if recalled:
            # Later, so that the caller has finished with this source before it is asked for the next.
            QTimer.singleShot(0, self, self.changed.emit)
