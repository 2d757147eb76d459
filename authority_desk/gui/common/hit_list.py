"""The list of records: a search's hits, or the file in 五十音 order. It fetches a page at a time."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractListModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from authority_desk.desk.api import Desk
from authority_desk.desk.values import EVERYTHING, Filter, Hit
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.tasks import Lane, Task
from authority_desk.gui.widgets.controls import tooltip
from authority_desk.gui.widgets.table import ROOT, Index
from authority_desk.gui.widgets.theme import LEVEL_NAMES, LEVEL_SIGNS, colours
from authority_desk.messages import Message, tr
from authority_desk.records.kind import Kind

PAGE = 100
_NEAR = Message("≈ near", "≈ 近い名称")


class Listing(NamedTuple):
    query: str = ""
    where: Filter = EVERYTHING
    start: str = ""  # without a query: the reading to browse from

    def hits(self, desk: Desk, offset: int = 0, *, near: bool = False) -> Iterator[Hit]:
        """With `near`, a query that has no hit gives the records that come closest."""
        if not self.query.strip():
            return desk.records.browse(self.where, self.start, offset)
        return islice(desk.records.search(self.query, self.where, near=near), offset, None)


def _name_and_reading(hit: Hit) -> list[str]:
    """Without the grammar, whose compiling would hold up the first page."""
    return [part.strip() for part in f"{hit.record.hdng}||".split("||")[:2]]


def _second_line(hit: Hit) -> str:
    if not hit.via:
        return _name_and_reading(hit)[1]
    via = {"SF": tr("SF", "から見よ"), "SAF": tr("SAF", "からも見よ")}.get(hit.via, hit.via)
    return f"← {via}: {hit.matched}"


class HitModel(QAbstractListModel):
    answered = Signal()  # the first page of the latest listing is in

    def __init__(self, context: Context, parent: QListView) -> None:
        super().__init__(parent)
        self.hits: list[Hit] = []
        self.listing = Listing()
        self.has_more = False
        self.is_waiting = False
        self.task: Task | None = None  # the latest fetching of a page
        self._context = context

    @property
    def has_true_hits(self) -> bool:
        """Near records are listed only when there is no hit."""
        return bool(self.hits) and not self.hits[0].near

    def show(self, listing: Listing, rows: int = PAGE) -> None:
        self.listing = listing
        self._fetch(0, rows)

    def _fetch(self, offset: int, rows: int) -> None:
        listing = self.listing
        self.is_waiting = True

        def arrived(page: list[Hit]) -> None:
            self.is_waiting, self.has_more = False, len(page) > rows
            del page[rows:]
            if not offset:
                self.beginResetModel()
                self.hits = page
                self.endResetModel()
                self.answered.emit()
            elif page:
                self.beginInsertRows(ROOT, offset, offset + len(page) - 1)
                self.hits += page
                self.endInsertRows()

        self.task = self._context.tasks.look_up(
            self,
            "page",
            lambda desk: list(islice(listing.hits(desk, offset, near=True), rows + 1)),
            arrived,
            Lane.SEARCH,
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.hits)

    def canFetchMore(self, parent: Index) -> bool:
        return self.has_more and not self.is_waiting

    def fetchMore(self, parent: Index) -> None:
        self._fetch(len(self.hits), max(PAGE, len(self.hits) // 2))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        hit = self.hits[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return _name_and_reading(hit)[0]
        if role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            lines = (
                hit.record.link_form,
                str(_NEAR) * hit.near,
                hit.via and _second_line(hit),
                hit.level and str(LEVEL_NAMES[hit.level]),
            )
            text = "\n".join(filter(None, lines))
            return tooltip(text) if role == Qt.ItemDataRole.ToolTipRole else text
        return None


class _HitDelegate(QStyledItemDelegate):
    def __init__(self, view: "HitList") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, round(self._view.fontMetrics().height() * 1.9) + 6)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        hit, scheme = self._view.hit_model.hits[index.row()], colours()
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(scheme.selected))
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus):
            painter.fillRect(option.rect.adjusted(0, 0, 3 - option.rect.width(), 0), QColor(scheme.accent))
        small = QFont(option.font)
        small.setPointSizeF(small.pointSizeF() * 0.87)
        kind = "" if hit.record.kind is Kind.PERSON else str(hit.record.kind.label)
        if hit.near:
            kind = f"{kind} {_NEAR}".strip()
        sign = LEVEL_SIGNS[hit.level] if hit.level in ("E", "W") else ""
        area = option.rect.adjusted(10, 3, -8, -3)
        for font, edge, text, colour, aside, aside_colour in (
            (
                option.font,
                Qt.AlignmentFlag.AlignTop,
                index.data(),
                scheme.text,
                sign,
                scheme.of_level(hit.level),
            ),
            (small, Qt.AlignmentFlag.AlignBottom, _second_line(hit), scheme.muted, kind, scheme.muted),
        ):
            metrics = QFontMetrics(font)
            room = area.width() - metrics.horizontalAdvance(aside) - 4
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(area, edge, metrics.elidedText(text, Qt.TextElideMode.ElideRight, room))
            painter.setPen(QColor(aside_colour))
            painter.drawText(area, edge | Qt.AlignmentFlag.AlignRight, aside)
        painter.restore()


class HitList(QListView):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self.hit_model = HitModel(context, self)
        self.setModel(self.hit_model)
        self.setItemDelegate(_HitDelegate(self))
        self.setUniformItemSizes(True)
        self.setAccessibleName(tr("Records", "レコード一覧"))

    @property
    def current(self) -> Hit | None:
        index = self.currentIndex()
        return self.hit_model.hits[index.row()] if index.isValid() else None

    @property
    def selected_ids(self) -> list[str]:
        return [self.hit_model.hits[index.row()].record.id for index in self.selectedIndexes()]

    def go_to_row(self, row: int) -> None:
        self.setCurrentIndex(self.hit_model.index(row))
