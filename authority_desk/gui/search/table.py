"""The list as a table: choosing its columns and its order, and copying it for a spreadsheet."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from authority_desk.desk.api import Desk
from authority_desk.desk.hit_columns import COLUMNS, USUAL_COLUMNS, CopiedTable, copied_table
from authority_desk.desk.values import Hit
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.hit_list import HitList
from authority_desk.gui.widgets.controls import button, on_key
from authority_desk.gui.widgets.layouts import row
from authority_desk.messages import Message, Refusal, counted, tr
from authority_desk.progress import Progress

_SETTING = "table.columns"
_MOST_COPIED = 100_000
_COPYING = Message("Copying the table", "表をコピー中")


def _reported(hits: Iterable[Hit], total: int, progress: Progress) -> Iterator[Hit]:
    for done, hit in enumerate(hits):
        if done >= _MOST_COPIED:
            raise Refusal(
                f"More than {_MOST_COPIED:,} rows are too many to copy. Narrow the search, or export it (Ctrl+E).",
                f"{_MOST_COPIED:,} 行を超える表はコピーできません。絞り込むか、書き出し（Ctrl+E）を使ってください。",
            )
        if done % 200 == 0:
            progress(_COPYING, done / max(min(total, _MOST_COPIED), done + 1))
        yield hit


class Table(QWidget):
    """The table's buttons. `select` selects the rows of some IDs, without opening a record."""

    def __init__(self, context: Context, hits: HitList, select: Callable[[list[str]], object]) -> None:
        super().__init__()
        self._context, self._hits, self._model, self._select = context, hits, hits.hit_model, select
        self.is_shown = False
        kept = (
            name for name in context.settings.get(_SETTING, []) if isinstance(name, str) and name in COLUMNS
        )
        self.columns = list(dict.fromkeys(kept)) or list(USUAL_COLUMNS)
        self.columns_button = button(tr("Columns ▼", "列を選ぶ ▼"), role="quiet")
        self.order_button = button(tr("Sort ▼", "並べ替え ▼"), role="quiet")
        self.copy_button = button(tr("Copy the whole table", "表全体をコピー"), self._copy_all, "quiet")
        self.setLayout(row(self.columns_button, self.order_button, self.copy_button, spacing=2))
        for made, fill in ((self.columns_button, self._list_columns), (self.order_button, self._list_orders)):
            made.setMenu(menu := QMenu(self))
            menu.aboutToShow.connect(partial(fill, menu))
        head = hits.header()
        head.setSectionsClickable(True)
        head.setFirstSectionMovable(True)
        head.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        head.customContextMenuRequested.connect(self._offer_columns_at)
        head.sectionClicked.connect(lambda place: self._sort_by(self.columns[place]))
        head.sectionMoved.connect(self._move_column)
        self._model.answered.connect(self._show_order)
        self._copy_key = on_key(hits, "Ctrl+C", self._copy_selected)
        self._copy_key.setContext(Qt.ShortcutContext.WidgetShortcut)

    def set_shown(self, is_shown: bool) -> None:
        self.is_shown = is_shown
        self.setVisible(is_shown)
        self._copy_key.setEnabled(is_shown)
        self._show_columns()

    def _show_columns(self) -> None:
        selected, shown = self._hits.selected_ids, self.columns if self.is_shown else []
        self._hits.show_columns([COLUMNS[name] for name in shown])
        self._select(selected)
        if self._model.listing.sorted_by not in ("", *shown):
            self._sort_by("")
        self._show_order()

    def _keep_columns(self) -> None:
        self._context.settings.set(_SETTING, self.columns)
        self._show_columns()

    def _toggle_column(self, name: str) -> None:
        if name in self.columns:
            self.columns.remove(name)
        else:
            self.columns.append(name)
        self._keep_columns()

    def _move_column(self, _: int, source: int, target: int) -> None:
        """The model's columns take the new order, so that the header's own stays plain."""
        head = self._hits.header()
        head.blockSignals(True)
        head.moveSection(target, source)
        head.blockSignals(False)
        self.columns.insert(target, self.columns.pop(source))
        self._keep_columns()

    def _list_columns(self, menu: QMenu) -> None:
        menu.clear()
        for name, each in COLUMNS.items():
            action = menu.addAction(str(each.label))
            action.setCheckable(True)
            action.setChecked(name in self.columns)
            action.setEnabled(self.columns != [name])
            action.triggered.connect(lambda _=False, name=name: self._toggle_column(name))

    def _offer_columns_at(self, point: QPoint) -> None:
        self.columns_button.menu().popup(self._hits.header().mapToGlobal(point))

    def _list_orders(self, menu: QMenu) -> None:
        menu.clear()
        listing = self._model.listing
        way = tr(" (descending)", "（降順）") if listing.descending else tr(" (ascending)", "（昇順）")
        for name in ("", *self.columns):
            is_present = name == listing.sorted_by
            text = f"{COLUMNS[name].label}{way * is_present}" if name else tr("As found", "検索結果の順")
            action = menu.addAction(text)
            action.setCheckable(True)
            action.setChecked(is_present)
            action.triggered.connect(lambda _=False, name=name: self._sort_by(name))

    def _sort_by(self, name: str) -> None:
        """The same column again reverses the order."""
        listing = self._model.listing
        descending = bool(name) and name == listing.sorted_by and not listing.descending
        self._model.show(listing._replace(sorted_by=name, descending=descending))

    def _show_order(self) -> None:
        listing, head = self._model.listing, self._hits.header()
        head.setSortIndicatorShown(listing.sorted_by in self.columns)
        if listing.sorted_by in self.columns:
            order = Qt.SortOrder.DescendingOrder if listing.descending else Qt.SortOrder.AscendingOrder
            head.setSortIndicator(self.columns.index(listing.sorted_by), order)

    def _copy_selected(self) -> None:
        if self._hits.is_all_selected:
            self._copy_all()
        elif selected := set(self._hits.selected_ids):
            hits, columns = [hit for hit in self._model.hits if hit.record.id in selected], list(self.columns)
            self._context.tasks.fetch(self, "copy", lambda _: copied_table(hits, columns), self._copied)

    def _copy_all(self) -> None:
        listing, columns = self._model.listing, list(self.columns)

        def copy(desk: Desk, progress: Progress) -> CopiedTable:
            with desk.reading():
                total = desk.hits.count(listing.query, listing.where).number
                return copied_table(_reported(listing.hits(desk), total, progress), columns)

        self._context.tasks.run(self, copy, self._copied)

    def _copied(self, table: CopiedTable) -> None:
        QGuiApplication.clipboard().setText(table.text)
        said = tr(
            f"Copied {counted(table.rows, 'row')}, with their heads, for pasting into Excel.",
            f"{table.rows:,} 行を見出し付きでコピーしました。Excel に貼り付けられます。",
        )
        if table.withheld:
            said += tr(
                f" Private data was left out of {table.withheld:,}.",
                f"{table.withheld:,} 行は個人情報を除いています。",
            )
        if table.lacks_memo:
            said += tr(
                " The memo is never exported, and was left out.",
                "メモの列は書き出されないため、除いています。",
            )
        self._context.say(said)
