"""Choosing a record by searching for it."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from authority_desk.gui.common.context import Context
from authority_desk.gui.common.hit_list import HitList, Listing
from authority_desk.gui.widgets.dialogs import Dialog
from authority_desk.gui.widgets.fields import LineField
from authority_desk.gui.widgets.layouts import column
from authority_desk.messages import Refusal, tr
from authority_desk.records.record import Record


def search_field() -> LineField:
    field = LineField(
        tr("Search", "検索"), tr("Search by kanji, kana, romaji or ID", "漢字・かな・ローマ字・ID で検索")
    )
    field.setProperty("role", "search")
    field.setClearButtonEnabled(True)
    return field


class RecordPicker(Dialog):
    """`picked` may raise `Refusal`, and then another can be picked. The cursor passes over the ID `besides`."""

    def __init__(
        self,
        context: Context,
        parent: QWidget,
        title: str,
        action: str,
        picked: Callable[[Record], object],
        query: str = "",
        besides: str = "",
    ) -> None:
        self.search, self.hits = search_field(), HitList(context)
        super().__init__(parent, title, column(self.search, self.hits), action, self._pick)
        self._picked, self._besides = picked, besides
        self._pick_when_answered = False
        self.resize(560, 440)
        self.search.typing.connect(self._search)
        self.search.down.connect(self._go_to_hits)
        self.hits.doubleClicked.connect(self.accept)
        self.hits.hit_model.answered.connect(self._answered)
        self.search.setText(query)
        self.search.selectAll()
        self.search.setFocus()
        self._search()

    def _search(self) -> None:
        self.problem.hide()
        self.hits.hit_model.show(Listing(self.search.typed_text))

    def _go_to_hits(self) -> None:
        self.hits.setFocus()
        self.hits.go_to_row(min(self.hits.currentIndex().row() + 1, len(self.hits.hit_model.hits) - 1))

    def _answered(self) -> None:
        if (
            self.search.text().strip() and self.hits.hit_model.has_true_hits
        ):  # a near one is for the user to choose
            ids = [hit.record.id for hit in self.hits.hit_model.hits[:2]]
            self.hits.go_to_row(1 if len(ids) == 2 and ids[0] == self._besides else 0)
        if self._pick_when_answered:
            self._pick_when_answered = False
            self.accept()

    def accept(self) -> None:
        # Enter straight after typing means the hits of what was typed, not the ones still shown.
        self._pick_when_answered = self.hits.hit_model.is_waiting and self.search.hasFocus()
        if not self._pick_when_answered:
            super().accept()

    def _pick(self) -> None:
        if self.hits.current is None:
            raise Refusal("Choose a record from the list.", "一覧からレコードを選んでください。")
        self._picked(self.hits.current.record)
