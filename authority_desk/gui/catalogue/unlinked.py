"""The catalogue's unlinked headings: linking each to a record, or starting a record from it."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import islice

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QAbstractItemView, QCheckBox

from authority_desk.catalogue.works.new_record import record_from_heading
from authority_desk.desk import unlinked
from authority_desk.desk.api import Desk
from authority_desk.desk.editing import today
from authority_desk.desk.unlinked import LooseHeading
from authority_desk.gui.common.comparison import comparison
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.picker import RecordPicker
from authority_desk.gui.common.task_dialog import TaskDialog
from authority_desk.gui.common.tasks import Reloading
from authority_desk.gui.common.undo import undo
from authority_desk.gui.widgets.controls import button, label, on_entering, on_key
from authority_desk.gui.widgets.dialogs import ask
from authority_desk.gui.widgets.layouts import STRETCH, column, panel, row, split
from authority_desk.gui.widgets.rich_text import browser, muted
from authority_desk.gui.widgets.table import RowTable
from authority_desk.messages import tr
from authority_desk.progress import Progress
from authority_desk.records.heading import parse_heading
from authority_desk.records.record import Record

_MOST_LISTED = 1000


def _cells(loose: LooseHeading) -> tuple[str, ...]:
    count = f"{len(loose.candidates)}{' ✓' * loose.is_certain}" if loose.candidates else "–"
    return loose.heading.heading.partition("||")[0] or f"<{loose.heading.id}>", loose.work.title, count


def _link(context: Context, headings: Sequence[LooseHeading], record: Record) -> None:
    links = [(each.work.id, each.heading, record.id) for each in headings]
    context.tasks.write(
        context,
        lambda desk, _: desk.catalogue.link_headings(links),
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


class UnlinkedHeadings(TaskDialog):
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
        on_key(self, "Ctrl+Z", lambda: undo(context, self))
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

    def _load(self, desk: Desk, progress: Progress) -> list[LooseHeading] | None:
        """None if no works are loaded."""
        with desk.reading():
            found = desk.catalogue.unlinked_headings(progress, missing=self._wants_missing)
            return list(islice(found, _MOST_LISTED)) if desk.catalogue.any_loaded() else None

    def _show(self, loaded: list[LooseHeading] | None) -> None:
        found = loaded or []
        count = f"{len(found):,}{'+' * (len(found) == _MOST_LISTED)}"
        if loaded is not None:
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
        ids = [candidate.id] if candidate else []
        self.page.setHtml(html)
        self._context.tasks.fetch(
            self,
            "candidate",
            lambda desk: desk.records.get_with_works(ids),
            lambda shown: self.page.setHtml(html + comparison(shown, ids)) if shown else None,
        )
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
                        self,
                        lambda desk, progress: desk.catalogue.link_certain(progress),
                        lambda count: context.say(unlinked.linked_summary(count)),
                    ),
                )
            ],
        )


def link_headings(context: Context) -> None:
    UnlinkedHeadings(context).open()
