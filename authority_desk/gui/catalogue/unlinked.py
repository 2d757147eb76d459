"""The catalogue's unlinked headings: linking each to a record, or starting a record from it."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import islice

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QAbstractItemView, QCheckBox

from authority_desk.catalogue.works.new_record import record_from_heading
from authority_desk.desk import unlinked
from authority_desk.desk.editing import today
from authority_desk.desk.unlinked import LooseHeading
from authority_desk.gui.comparison import comparison, shelves
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, ask
from authority_desk.gui.picker import RecordPicker
from authority_desk.gui.rich_text import browser, muted
from authority_desk.gui.table import RowTable
from authority_desk.gui.tasks import Reloading
from authority_desk.gui.undo import step_through_history
from authority_desk.gui.widgets import STRETCH, button, column, label, on_entering, on_key, panel, row, split
from authority_desk.messages import tr
from authority_desk.progress import Progress
from authority_desk.records.heading import parse_heading
from authority_desk.records.record import Record
from authority_desk.store import works
from authority_desk.store.database import Store

_MOST_LISTED = 1000


def _cells(loose: LooseHeading) -> tuple[str, ...]:
    count = f"{len(loose.candidates)}{' ✓' * loose.is_certain}" if loose.candidates else "–"
    return loose.heading.heading.partition("||")[0] or f"<{loose.heading.id}>", loose.work.title, count


def _link(context: Context, headings: Sequence[LooseHeading], record: Record) -> None:
    links = [(each.work.id, each.heading, record.id) for each in headings]
    context.tasks.write(
        context,
        lambda store, _: unlinked.link_headings(store, links),
        lambda count: context.say(unlinked.linked_summary(count)),
    )


class _LinkWhenSaved(QObject):
    """Outlives the dialog: links the headings once the record that was started from them is saved."""

    def __init__(self, context: Context, started: Record, headings: Sequence[LooseHeading]) -> None:
        super().__init__(context)
        self._context, self._started, self._headings = context, started, headings
        context.created.connect(self._created)

    def _created(self, origin: Record, saved: Record) -> None:
        if origin is self._started:
            _link(self._context, [each for each in self._headings if each.heading.id != saved.id], saved)
        self.deleteLater()


class UnlinkedHeadings(Sheet):
    def __init__(self, context: Context) -> None:
        self._context = context
        self._wants_missing = False
        title = tr("Unlinked headings", "未リンクの標目")
        self.headings = RowTable(
            title, {tr("Heading", "標目"): 0, tr("Work", "書誌"): 0, tr("Records", "候補"): 8}, _cells
        )
        self.headings.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.count = label(role="heading")
        self.missing = QCheckBox(
            tr("Those whose ID is &missing from the file instead", "リンク先が見つからない標目を表示(&M)")
        )
        self.candidates: RowTable[Record] = RowTable(
            tr("Candidates", "リンク先の候補"),
            {tr("Candidates", "リンク先の候補"): 0, "ID": 15},
            lambda record: (record.hdng, record.id),
        )
        self.candidates.setMaximumHeight(130)
        self.page = browser(tr("The work and the candidate", "書誌と候補"))
        self.link_button = button(tr("&Link", "リンク(&L)"), self._link_candidate, "primary")
        self.other_button = button(tr("An&other record…", "別のレコード(&O)…"), self._pick)
        self.start_button = button(tr("&New record from it", "この標目から新規作成(&N)"), self._start)
        self.certain_button = button(tr("Link &all ✓…", "✓ をまとめてリンク(&A)…"), self._link_certain)
        choices = row(self.link_button, self.other_button, self.start_button, STRETCH)
        content = split(
            panel(column(self.count, self.headings, row(self.missing, STRETCH, self.certain_button))),
            panel(column(self.candidates, self.page, choices)),
            (580, 560),
        )
        super().__init__(context.window, title, content)
        context.said.connect(self.add_hint("").setText)
        self.show_progress(context.tasks)
        self.fit(1180, 640)
        on_key(self, "Ctrl+Z", lambda: step_through_history(context, self, undoing=True))
        self.headings.moved.connect(self._show_candidates)
        on_entering(self.headings, self._go_to_candidates)
        self.candidates.selectionModel().selectionChanged.connect(self._show_details)
        on_entering(self.candidates, self.link_button.click)
        self.missing.toggled.connect(self._switch)
        self._loading = Reloading(context.tasks, self, self._load, self._show, self.refuse)
        context.data_changed.connect(self._loading.start)
        self._show_details()
        self._loading.start()
        self.headings.setFocus()

    def _switch(self, missing: bool) -> None:
        self._wants_missing = missing
        self._loading.start()

    def _load(self, store: Store, progress: Progress) -> list[LooseHeading]:
        with store.reading():
            return list(
                islice(unlinked.loose_headings(store, progress, missing=self._wants_missing), _MOST_LISTED)
            )

    def _show(self, found: list[LooseHeading]) -> None:
        count = f"{len(found):,}{'+' * (len(found) == _MOST_LISTED)}"
        if works.any_loaded(self._context.store):
            self.count.setText(tr(f"Headings: {count}", f"{count} 件"))
        else:
            self.count.setText(tr("No works are loaded yet.", "書誌レコードはまだ読み込まれていません。"))
        self.headings.show_items(found, max(self.headings.row, 0))
        self.certain_button.setEnabled(any(each.is_certain for each in found) or len(found) == _MOST_LISTED)

    def _show_candidates(self) -> None:
        """Among several candidates none is chosen for the user."""
        candidates = self.headings.current.candidates if self.headings.current else ()
        self.candidates.show_items(candidates, 0 if len(candidates) == 1 else -1)
        self._show_details()

    def _go_to_candidates(self) -> None:
        if self.candidates.items:
            self.candidates.go_to_row(max(self.candidates.row, 0))
            self.candidates.setFocus()
        else:
            self.start_button.setFocus()

    def _show_details(self) -> None:
        loose, candidate = self.headings.current, next(iter(self.candidates.selected), None)
        html = ""
        if loose:
            work = loose.work
            html = (
                f"<p><b>{escape(f'{loose.heading.tag}:{loose.heading.heading}')}</b><br>{escape(work.citation)}<br>"
                f"{muted(f'{work.responsibility}  {work.id}')}</p>"
            )
        if candidate and (shown := shelves(self._context.store, [candidate.id])):
            html += comparison(shown, [candidate.id])
        self.page.setHtml(html)
        self.link_button.setEnabled(candidate is not None)
        for made in (self.other_button, self.start_button):
            made.setEnabled(loose is not None)

    @property
    def _chosen(self) -> list[LooseHeading]:
        """The selected rows that have the current row's heading."""
        current = self.headings.current
        if current is None:
            return []
        return [
            each for each in self.headings.selected if each.heading.heading == current.heading.heading
        ] or [current]

    def _link_candidate(self) -> None:
        for candidate in self.candidates.selected:
            _link(self._context, self._chosen, candidate)
            self.headings.setFocus()

    def _pick(self) -> None:
        context, chosen = self._context, self._chosen
        name = parse_heading(chosen[0].heading.heading).name
        title, action = tr("Link to…", "リンク先"), tr("Link", "リンク")
        RecordPicker(context, self, title, action, lambda record: _link(context, chosen, record), name).open()

    def _start(self) -> None:
        chosen = self._chosen
        started = replace(record_from_heading(chosen[0].work, chosen[0].heading), created=today())
        _LinkWhenSaved(self._context, started, chosen)
        self.reject()
        self._context.draft_requested.emit(started)
        self._context.say(
            tr("Saving the record links the heading.", "保存すると、標目がこのレコードにリンクされます。")
        )

    def _link_certain(self) -> None:
        context = self._context
        self.headings.setFocus()
        ask(
            self,
            tr(
                "Link every heading whose only candidate has that very HDNG? One undo takes all back.",
                "候補が 1 件だけで HDNG も一致する標目を、すべてリンクしますか？「元に戻す」1 回で戻せます。",
            ),
            [
                (
                    tr("&Link", "リンク(&L)"),
                    lambda: context.tasks.write(
                        self, unlinked.link_certain, lambda count: context.say(unlinked.linked_summary(count))
                    ),
                )
            ],
        )


def link_headings(context: Context) -> None:
    UnlinkedHeadings(context).open()
