"""The history with its differences: of the open record, or of the whole file."""

from html import escape
from itertools import islice

from PySide6.QtCore import QUrl
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from authority_desk.desk.api import Desk
from authority_desk.desk.history import ACTION_LABELS, subject
from authority_desk.desk.history_entries import MOST_DELETED, MOST_REVERSIBLE, RECORDS_A_STEP, HistoryEntry
from authority_desk.desk.values import Action, StepFilter
from authority_desk.gui.common.context import Context
from authority_desk.gui.common.undo import undelete
from authority_desk.gui.side.history_filter import HistoryFilter
from authority_desk.gui.side.unmerge import confirm_unmerge
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.rich_text import browser, changes_html, link, muted
from authority_desk.messages import Refusal, counted, tr
from authority_desk.records.wording import line_in_words

_PAGE = 30


def _html(entry: HistoryEntry, record_id: str, still_deleted: set[str]) -> str:
    step = entry.step
    state = tr(" (undone)", "（取り消し済み）") if step.is_undone else ""
    parts = [
        f'<p style="margin-bottom:2px"><b>{ACTION_LABELS[step.action]}{state}</b> '
        f"{muted(f'{step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}')}<br>{muted(subject(step))}</p>"
    ]
    shown = entry.differences if record_id else entry.differences[:RECORDS_A_STEP]
    for difference in shown:
        if difference.id != record_id:
            parts.append(
                f"<div>{link(f'open:{difference.id}', f'{difference.id} {difference.heading}')}</div>"
            )
        removed = [*map(line_in_words, difference.removed), *difference.kept_removed]
        parts.append(changes_html(removed, [*map(line_in_words, difference.added), *difference.kept_added]))
        if difference.removed and step.action is not Action.MERGE and difference.id not in still_deleted:
            text = tr("Edit from the state before this", "この変更の前の内容を編集欄に戻す")
            parts.append(f"<div>{link(f'before:{difference.id}?{step.number}', text)}</div>")
        parts += (f"<div>{escape(remark)}</div>" for remark in difference.remarks)
    if len(shown) < len(entry.differences):
        parts.append(f"<div>{muted(tr('… and other records', '…ほかのレコード'))}</div>")
    for deleted, heading in islice(entry.deleted.items(), MOST_DELETED):
        text = tr(f"Bring back {heading} <{deleted}>", f"{heading} <{deleted}> を復活させる")
        parts.append(f"<div>{link(f'undelete:{deleted}', text)}</div>")
    if len(entry.deleted) > MOST_DELETED:
        more = tr(
            "… and others, which a search for their ID brings back",
            "…ほかのレコードは ID で検索すると復活できます",
        )
        parts.append(f"<div>{muted(more)}</div>")
    for dropped, heading, companions in entry.reversible[:MOST_REVERSIBLE]:
        text = tr(f"Reverse the merge of {dropped} ({heading})", f"{heading} <{dropped}> の統合を取り消す")
        together = tr(
            f", which also brings back {counted(companions, 'record')} merged with it",
            f"（一緒に統合した {companions:,} 件も戻ります）",
        )
        text += f"{together if companions else ''}…"
        parts.append(f"<div>{link(f'unmerge:{dropped}', text)}</div>")
    if len(entry.reversible) > MOST_REVERSIBLE:
        more = tr(
            "… and other merges, each reversed from the history of the record that was kept",
            "…ほかの統合は、残したレコードの「履歴」タブで取り消せます",
        )
        parts.append(f"<div>{muted(more)}</div>")
    return "".join(parts)


class HistoryPanel(QWidget):
    help_topic = "reports#履歴を調べる"

    def __init__(self, context: Context, record_id: str | None = None) -> None:
        """An empty `record_id` means the whole file, and None no record."""
        super().__init__()
        self._context, self._record_id = context, record_id
        self._limit = _PAGE
        self.page = browser(tr("History", "履歴"))
        self.page.anchorClicked.connect(self._follow)
        self.filter = HistoryFilter() if record_id == "" else None
        if self.filter:
            self.filter.changed.connect(self._start_again)
        self.setLayout(column(self.filter, self.page) if self.filter else column(self.page, margin=6))
        context.changed.connect(self._load)

    def show_record(self, record_id: str | None) -> None:
        if record_id != self._record_id:
            self._record_id = record_id
            self._start_again()

    def _start_again(self) -> None:
        self._limit = _PAGE
        self.page.clear()
        self._load()

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def _load(self) -> None:
        record_id, limit = self._record_id, self._limit
        if self.isVisible() and self.filter:
            self._load_filtered(self.filter)
        elif self.isVisible():
            self._context.tasks.look_up(
                self,
                "history",
                lambda desk: [] if record_id is None else desk.history.entries(record_id, limit),
                self._show,
            )

    def _load_filtered(self, bar: HistoryFilter) -> None:
        try:
            where, limit = bar.chosen, self._limit
        except Refusal as refusal:
            bar.outcome.setText(str(refusal))
            return

        def read(desk: Desk) -> tuple[list[HistoryEntry], int, list[str]]:
            return (
                desk.history.entries("", limit, where),
                desk.history.count_steps(where),
                desk.history.operators(),
            )

        def show(found: tuple[list[HistoryEntry], int, list[str]]) -> None:
            entries, count, operators = found
            bar.offer_operators(operators)
            bar.outcome.setText(
                tr(f"{counted(count, 'step')}, newest first", f"{count:,} 件の操作（新しい順）")
            )
            if entries or where == StepFilter():
                self._show(entries)
            else:
                self.page.setHtml(muted(tr("No step matches.", "条件に合う操作はありません。")))

        self._context.tasks.look_up(self, "history", read, show)

    def _show(self, entries: list[HistoryEntry]) -> None:
        still_deleted = {each for entry in entries for each in entry.deleted}
        html = "".join(_html(entry, self._record_id or "", still_deleted) for entry in entries)
        if len(entries) == self._limit:
            html += f"<p>{link('more:', tr('Earlier changes…', 'さらに前の履歴…'))}</p>"
        position = self.page.verticalScrollBar().value()
        self.page.setHtml(html or muted(tr("No history yet.", "履歴はまだありません。")))
        self.page.verticalScrollBar().setValue(position)

    def _follow(self, url: QUrl) -> None:
        context, record_id = self._context, url.path()
        if url.scheme() == "more":
            self._limit *= 2
            self._load()
        elif url.scheme() == "open":
            context.open_requested.emit(record_id)
        elif url.scheme() == "before":
            number = int(url.query())
            context.tasks.fetch(
                self,
                "link",
                lambda desk: desk.history.draft_from_before(number, record_id),
                lambda earlier: context.draft_requested.emit(earlier) if earlier else None,
            )
        elif url.scheme() == "undelete":
            undelete(context, record_id)
        else:
            confirm_unmerge(context, self, record_id)
