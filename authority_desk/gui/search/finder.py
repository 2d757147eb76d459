"""The search box with its filters, and the pane that lists what they find."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QWidget

from authority_desk.desk.values import Filter
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.hit_list import PAGE, HitList, Listing
from authority_desk.gui.common.picker import search_field
from authority_desk.gui.search.not_found import NotFound
from authority_desk.gui.widgets.controls import button, choice_box, literal, on_entering
from authority_desk.gui.widgets.layouts import column, panel, row
from authority_desk.gui.widgets.tab_order import tab_stops
from authority_desk.messages import tr
from authority_desk.records.kind import Kind

_ROWS_OF_KANA = "アカサタナハマヤラワA"


class Finder(QWidget):
    """The list pane. The window puts `search`, `kind` and `attention` in its top row."""

    chosen = Signal(str)  # the user moved to this record
    entered = Signal()  # and wants to work on it
    create_requested = Signal(str)  # from a query that found nothing

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._tasks = context.tasks
        self._code, self._change = "", 0
        self._is_filter_from_elsewhere = False  # set by another screen, and not chosen here
        self._start = ""
        self._open_id = ""
        self._scroll_to: int | None = None
        self._kept_selection: list[str] = []
        self._when_answered: Callable[[], None] | None = None
        self._moving = False
        self.search = search_field()
        kinds = {"": tr("All kinds", "すべての種別"), **{kind.value: kind.label for kind in Kind}}
        self.kind = choice_box(tr("Kind of record", "レコードの種別"), kinds)
        self.attention = QCheckBox(tr("Needs attention", "要確認のみ"))
        self.hits = HitList(context)
        self.hits.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.kana_buttons = {
            kana: button(kana, partial(self._browse_from, kana), "quiet") for kana in _ROWS_OF_KANA
        }
        for made in self.kana_buttons.values():
            made.setMinimumWidth(18)
            made.setCheckable(True)
            made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # typing the kana does the same
        index = panel(row(*self.kana_buttons.values(), spacing=0))
        index.setObjectName("kanaIndex")
        self._rule = button("", lambda: self.show_filter(Filter()), "link")
        self._rule.hide()
        self.not_found = NotFound(context)
        self.setLayout(column(index, self._rule, self.not_found, self.hits, spacing=4))

        self.search.typing.connect(self._ask)
        self.kind.currentIndexChanged.connect(self._ask)
        self.attention.toggled.connect(self._ask)
        self.search.returnPressed.connect(self._enter_hits)
        self.search.down.connect(partial(self._enter_hits, even_near=True))
        self.hits.hit_model.answered.connect(self._answered)
        self.hits.selectionModel().currentChanged.connect(self._moved)
        self.hits.clicked.connect(self._moved)
        on_entering(self.hits, self.entered.emit)
        self.not_found.create_button.clicked.connect(lambda: self.create_requested.emit(self.search.text()))
        self.not_found.unfilter_button.clicked.connect(self._drop_filters)
        context.changed.connect(self._reload)
        self._ask()

    @property
    def listing(self) -> Listing:
        return self.hits.hit_model.listing

    def show_filter(self, where: Filter) -> None:
        self.search.clear()
        self._code, self._change, self._start = where.code, where.change, ""
        only = tr(f"Only {where.code}", f"{where.code} のみ表示中")
        if where.change:
            only = tr("Only the records just imported", "今回取り込んだレコードのみ表示中")
        self._rule.setText(literal(f"{only}  ×"))
        self._rule.setVisible(bool(where.code or where.change))
        self.kind.setCurrentIndex(self.kind.findData(where.kind.value if where.kind else ""))
        self.attention.setChecked(where.needs_attention)
        self._is_filter_from_elsewhere = where != Filter()
        self._ask()

    def point_at(self, record_id: str) -> None:
        """Select the record that the editor has, if it is listed."""
        self._open_id = record_id
        current = self.hits.current
        if not current or current.record.id != record_id:
            self._select([record_id])

    def _select(self, record_ids: list[str]) -> None:
        model, selection = self.hits.hit_model, self.hits.selectionModel()
        self._moving = True
        selection.clear()
        for place, hit in enumerate(model.hits):
            if hit.record.id in record_ids:
                selection.select(model.index(place), QItemSelectionModel.SelectionFlag.Select)
            if hit.record.id == self._open_id:
                selection.setCurrentIndex(model.index(place), QItemSelectionModel.SelectionFlag.NoUpdate)
        self._moving = False

    def _drop_filters(self) -> None:
        self.kind.setCurrentIndex(0)
        self.attention.setChecked(False)
        self.search.setFocus()

    def _browse_from(self, kana: str) -> None:
        self._start = "" if kana == self._start else kana
        self.search.clear()
        self._ask()

    def _ask(self) -> None:
        query = self.search.typed_text
        if query:  # a search is of the whole file, or a name would seem to be missing
            self._start, self._code, self._change = "", "", 0
            self._rule.hide()
            if self._is_filter_from_elsewhere:
                self._is_filter_from_elsewhere = False
                self._drop_filters()
        kind = self.kind.currentData()
        for kana, made in self.kana_buttons.items():
            made.setChecked(kana == self._start)
        self._scroll_to, self._kept_selection = None, []
        where = Filter(Kind(kind) if kind else None, self.attention.isChecked(), self._code, self._change)
        self.hits.hit_model.show(Listing(query, where, self._start))

    def _reload(self) -> None:
        self._scroll_to, self._kept_selection = self.hits.verticalScrollBar().value(), self.hits.selected_ids
        self.hits.hit_model.show(self.listing, max(PAGE, len(self.hits.hit_model.hits)))

    def _answered(self) -> None:
        model = self.hits.hit_model
        if model.has_true_hits or self.listing == Listing():
            self.not_found.hide()
        else:
            self.not_found.show_for(self.listing, has_near=bool(model.hits))
        self._select(self._kept_selection if self._open_id in self._kept_selection else [self._open_id])
        self.hits.doItemsLayout()
        self.hits.verticalScrollBar().setValue(self._scroll_to or 0)
        waiting, self._when_answered = self._when_answered, None
        if waiting:
            waiting()

    def _enter_hits(self, *, even_near: bool = False) -> None:
        """Enter never opens a record that is only near what was typed. The arrow key does."""
        model = self.hits.hit_model
        if model.is_waiting and model.task:
            self._when_answered = partial(self._enter_hits, even_near=even_near)
            self._tasks.hold_keys_for(model.task)
        elif model.has_true_hits or (even_near and model.hits):
            self.hits.go_to_row(0)
            self.hits.setFocus()
        elif first := next(tab_stops(self.not_found), None):
            first.setFocus()

    def _moved(self) -> None:
        hit = self.hits.current
        if hit and not self._moving and hit.record.id != self._open_id:
            self.chosen.emit(hit.record.id)
