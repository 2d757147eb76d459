"""The values and books of a record that is being split, each under the record that it goes to."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView

from authority_desk.catalogue.works.work import Work
from authority_desk.gui.widgets.table import RowTable
from authority_desk.messages import tr
from authority_desk.records.division import Share, divisible_fields
from authority_desk.records.record import Field, Record
from authority_desk.records.wording import OTHER_IDS, line_in_words

_KEYS: dict[int, Share] = {
    Qt.Key.Key_Left: Share.STAYS,
    Qt.Key.Key_Right: Share.MOVES,
    Qt.Key.Key_B: Share.COPIED,
}
_MOST_WRAPPED = 300  # rows; measuring more would stall the window


def _caption(item: Field | Work) -> str:
    if isinstance(item, Work):
        return tr("Book", "書誌")
    return {"IDENT": str(OTHER_IDS), "MEMO": tr("Memo", "メモ")}.get(item.tag, item.tag)


def _text(item: Field | Work) -> str:
    if isinstance(item, Field) and item.tag == "IDENT":
        return line_in_words(f"IDENT:{item.value}")
    value = f"{item.citation}  {item.responsibility}  {item.id}" if isinstance(item, Work) else item.value
    return f"{_caption(item)}: {value}"


class SharesTable(RowTable[Field | Work]):
    shared = Signal()
    refused = Signal(object)

    def __init__(self, record: Record, books: Sequence[Work]) -> None:
        self._shares: dict[Field | Work, Share] = {}
        heads = {
            tr("Stays", "元のレコードに残すもの"): 0,
            tr("Goes to the new record", "新しいレコードに移すもの"): 0,
        }
        super().__init__(tr("What goes where", "項目の振り分け"), heads, self._cells)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setWordWrap(True)
        self.setShowGrid(True)
        self.show_items([*divisible_fields(record), *books])
        self.horizontalHeader().sectionResized.connect(self._fit_rows)
        self.doubleClicked.connect(self._change_sides)

    @property
    def field_shares(self) -> dict[Field, Share]:
        return {item: share for item, share in self._shares.items() if isinstance(item, Field)}

    @property
    def moved_work_ids(self) -> list[str]:
        return [
            item.id for item, share in self._shares.items() if isinstance(item, Work) and share is Share.MOVES
        ]

    def tally(self, side: int) -> str:
        """What goes to the record on the left (0) or the right (1), including the rows that are out of view."""
        held = [item for item in self.items if self._cells(item)[side]]
        counts = Counter(_caption(item) for item in held)
        return tr(", ", "、").join(f"{caption} {count}" for caption, count in counts.items()) or tr(
            "Nothing", "なし"
        )

    def _cells(self, item: Field | Work) -> tuple[str, str]:
        share, text = self._shares.get(item, Share.STAYS), _text(item)
        return ("" if share is Share.MOVES else text), ("" if share is Share.STAYS else text)

    def give(self, share: Share) -> None:
        """To the selected rows."""
        if share is Share.COPIED and any(isinstance(item, Work) for item in self.selected):
            self.refused.emit(
                tr("A book belongs to one of the two.", "書誌はどちらか一方にだけリンクできます。")
            )
            return
        self._shares.update(dict.fromkeys(self.selected, share))
        self.viewport().update()
        self.shared.emit()

    def _change_sides(self, index: QModelIndex) -> None:
        stays = self._shares.get(self.items[index.row()], Share.STAYS) is Share.STAYS
        self.give(Share.MOVES if stays else Share.STAYS)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _KEYS:
            self.give(_KEYS[event.key()])
        elif event.key() == Qt.Key.Key_Space and self.row >= 0:
            self._change_sides(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _fit_rows(self) -> None:
        if len(self.items) <= _MOST_WRAPPED:
            self.resizeRowsToContents()
