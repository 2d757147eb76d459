"""The search box with its filters, and the pane that lists what they find."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QMenu, QSizePolicy, QWidget

from authority_desk.desk.values import Filter
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.hit_list import HitList
from authority_desk.gui.common.hit_model import PAGE, Listing
from authority_desk.gui.common.picker import search_field
from authority_desk.gui.search.footer import Footer
from authority_desk.gui.search.not_found import NotFound
from authority_desk.gui.widgets.controls import button, choice_box, label, on_entering
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row
from authority_desk.gui.widgets.tab_order import tab_stops
from authority_desk.gui.widgets.theme import LEVEL_NAMES
from authority_desk.messages import tr
from authority_desk.records.kind import Kind
from authority_desk.records.search_terms import Term, TermField, TypedSearch, split_terms
from authority_desk.rules.codes import RULES

if TYPE_CHECKING:
    from authority_desk.gui.search.filter_bar import FilterBar
    from authority_desk.gui.search.table import Table

_ROWS_OF_KANA = "アカサタナハマヤラワA"


class Finder(QWidget):
    """The list pane. The window puts `search`, `kind` and `attention` in its top row, and `filter_place` under that."""

    help_topic = "searching"

    chosen = Signal(str)  # the user moved to this record
    entered = Signal()  # and wants to work on it
    create_requested = Signal(str)  # from a query that found nothing
    table_toggled = Signal(bool)  # the list became a table, which wants the window's width, or a list again

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._tasks = context, context.tasks
        self.filter_bar: FilterBar | None = None  # these two are made when first shown
        self.table: Table | None = None
        self._code, self._level, self._change = "", "", 0
        self._is_filter_from_elsewhere = False  # set by another screen, and not chosen here
        self._start = ""
        self._open_id = ""
        self._scroll_to: int | None = None
        self._kept_selection: list[str] = []
        self._when_answered: Callable[[], None] | None = None
        self._moving = False
        self.search = search_field()
        self.search.setPlaceholderText(
            tr(
                "Kanji, kana, romaji, ID, or terms such as note:",
                "漢字・かな・ローマ字・ID、note: などの条件で検索",
            )
        )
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
        self._index = index
        self._rule_text = label(role="caption", wrap=True)
        show_all = button(
            "×", lambda: self.show_filter(Filter()), "quiet", tr("Show all", "すべて表示に戻す")
        )
        self._rule = panel(row(self._rule_text, show_all, margin=4), "card")
        self._rule_text.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._rule.hide()
        self.not_found, self.footer = NotFound(context), Footer(context, self.hits)
        self.filter_place = panel(column())
        self.filter_place.hide()
        self.saved_button = button(
            tr("Saved searches ▼", "保存した検索 ▼"), self.show_saved_searches, "quiet"
        )
        self.filter_button = button(tr("Filter", "絞り込み"), self.toggle_filter_bar, "quiet")
        self.table_button = button(tr("Table", "表"), self.toggle_table, "quiet")
        for toggle in (self.filter_button, self.table_button):
            toggle.setCheckable(True)
        self._tools = row(self.saved_button, self.filter_button, self.table_button, STRETCH, spacing=2)
        self.setLayout(
            column(self._tools, index, self._rule, self.not_found, self.hits, self.footer, spacing=4)
        )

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
        self.not_found.unfilter_button.clicked.connect(self._search_name_alone)
        self.not_found.elsewhere.chosen.connect(self._show_other_field)
        self.footer.elsewhere.chosen.connect(self._show_other_field)
        context.changed.connect(self._reload)
        self._ask()

    @property
    def listing(self) -> Listing:
        return self.hits.hit_model.listing

    @property
    def is_worklist(self) -> bool:
        """A set of records to be worked through, and not the file or the hits of a name."""
        query, where = self.listing[:2]
        return bool(where.code or where.change or where.needs_attention or split_terms(query).terms)

    @property
    def whole_search(self) -> str:
        """The query, with the other filters as terms. An import's records have none."""
        query, where = self.listing[:2]
        values = (
            (TermField.TYPE, where.kind),
            (TermField.FINDING, where.needs_attention and "attention"),
            (TermField.FINDING, f"{where.code}/{where.level}" if where.level else where.code),
        )
        return TypedSearch(
            query.strip(), tuple(Term(field, value) for field, value in values if value)
        ).in_words

    def show_search(self, query: str) -> None:
        """In place of every filter. The keyboard goes to the list."""
        self.show_filter(Filter())
        self.search.setText(query)
        self.hits.take_focus()

    def _show_other_field(self, query: str) -> None:
        self.search.setText(query)
        self.search.setFocus()

    def show_saved_searches(self) -> None:
        from authority_desk.gui.search.saved import fill_saved_searches  # not needed to start

        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        fill_saved_searches(menu, self._context, self.whole_search, self.show_search)
        menu.popup(self.saved_button.mapToGlobal(self.saved_button.rect().bottomLeft()))
        menu.setActiveAction(menu.actions()[0])

    def toggle_filter_bar(self) -> None:
        from authority_desk.gui.search.filter_bar import FilterBar

        if self.filter_bar is None:
            self.filter_bar = FilterBar(self.search, self._enter_hits)
            self.filter_place.layout().addWidget(self.filter_bar)  # type: ignore[union-attr]
        is_shown = self.filter_place.isHidden()
        self.filter_place.setVisible(is_shown)
        self.filter_button.setChecked(is_shown)
        (self.filter_bar.first_field if is_shown else self.search).setFocus()

    def toggle_table(self) -> None:
        from authority_desk.gui.search.table import Table

        if self.table is None:
            self.table = Table(self._context, self.hits, self._select)
            self._tools.addWidget(self.table)
        is_shown = not self.table.is_shown
        self.table.set_shown(is_shown)
        self.table_button.setChecked(is_shown)
        self._index.setVisible(not is_shown)
        self.table_toggled.emit(is_shown)
        self.hits.take_focus()

    def show_filter(self, where: Filter) -> None:
        self.search.clear()
        self._code, self._change, self._start = where.code, where.change, ""
        self._level = where.level
        only = tr("Only the records just imported", "今回取り込んだレコードのみ表示中")
        if rule := RULES.get(where.code):
            only = tr(f"Only this finding: {rule.summary}", f"次の指摘のみ表示中: {rule.summary}")
            if level := LEVEL_NAMES.get(where.level):
                only += tr(f" ({level})", f"（{level}）")
        self._rule_text.setText(only)
        self._rule.setVisible(bool(where.code or where.change))
        self.kind.setCurrentIndex(self.kind.findData(where.kind.value if where.kind else ""))
        self.attention.setChecked(where.needs_attention)
        self._is_filter_from_elsewhere = where != Filter()
        self._ask()

    def point_at(self, record_id: str) -> None:
        """Select the record that the editor has, if it is listed."""
        self._open_id = record_id
        current = self.hits.current
        if not (current and current.record.id == record_id and self.hits.selectionModel().hasSelection()):
            self._select([record_id])

    def _select(self, record_ids: list[str]) -> None:
        model, selection = self.hits.hit_model, self.hits.selectionModel()
        self._moving = True
        selection.clear()
        places = {hit.record.id: place for place, hit in enumerate(model.hits)}
        rows = QItemSelection()
        for place in (places[each] for each in record_ids if each in places):
            rows.select(model.index(place, 0), model.index(place, model.columnCount() - 1))
        selection.select(rows, QItemSelectionModel.SelectionFlag.Select)
        if self._open_id in places:
            current = model.index(places[self._open_id], 0)
            selection.setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._moving = False

    def _drop_filters(self) -> None:
        self.kind.setCurrentIndex(0)
        self.attention.setChecked(False)
        self.search.setFocus()

    def _search_name_alone(self) -> None:
        self.search.setText(split_terms(self.search.text()).name)
        self._drop_filters()

    def _browse_from(self, kana: str) -> None:
        self._start = "" if kana == self._start else kana
        self.search.clear()
        self._ask()

    def _ask(self) -> None:
        query = self.search.typed_text
        if query:
            self._start = ""
        # A name is looked for in the whole file, or it would seem to be missing.
        if query and split_terms(query).name:
            self._code, self._level, self._change = "", "", 0
            self._rule.hide()
            if self._is_filter_from_elsewhere:
                self._is_filter_from_elsewhere = False
                self._drop_filters()
        kind = self.kind.currentData()
        for kana, made in self.kana_buttons.items():
            made.setChecked(kana == self._start)
        self._scroll_to, self._kept_selection = None, []
        where = Filter(
            Kind(kind) if kind else None,
            self.attention.isChecked(),
            self._code,
            self._change,
            level=self._level,
        )
        self.hits.hit_model.show(self.listing._replace(query=query, where=where, start=self._start))

    def _reload(self) -> None:
        self._scroll_to, self._kept_selection = self.hits.verticalScrollBar().value(), self.hits.selected_ids
        self.hits.hit_model.show(self.listing, max(PAGE, len(self.hits.hit_model.hits)))

    def _answered(self) -> None:
        model = self.hits.hit_model
        if model.has_true_hits or not self.listing.is_narrowed:
            self.not_found.hide()
        else:
            self.not_found.show_for(self.listing, model.problem, has_near=bool(model.hits))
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
