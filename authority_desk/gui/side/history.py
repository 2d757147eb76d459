"""The history with its differences: of the open record, or of the whole file."""

from dataclasses import replace
from html import escape
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QUrl
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from authority_desk.desk import history
from authority_desk.desk.history import ACTION_LABELS, Difference
from authority_desk.desk.unmerging import reversal_of, reversible, unmerge
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import ask
from authority_desk.gui.rich_text import browser, changes_html, link, muted
from authority_desk.gui.undelete import undelete
from authority_desk.gui.widgets import column
from authority_desk.messages import tr
from authority_desk.store import journal, records
from authority_desk.store.change import Action, Entity
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of
from authority_desk.store.journal import Step

_PAGE = 30
_RECORDS_A_STEP = 4
_MOST_UNDELETED = 20


class _Entry(NamedTuple):
    step: Step
    differences: list[Difference]
    reversible: list[str]
    deleted: dict[str, str]  # the records that it deleted and that are deleted still, with their headings


def _still_deleted(store: Store, step: Step) -> dict[str, str]:
    numbers = journal.keys_written(store, step.number, Entity.RECORD) if step.action is Action.DELETE else []
    ids = (each for each in map(id_of, numbers) if journal.deletion_of(store, each) == step)
    states = (journal.stored_before(store, step.number, each) for each in islice(ids, _MOST_UNDELETED + 1))
    return {record.id: record.heading.access_point for record in states if record}


def _entries(store: Store, record_id: str, limit: int) -> list[_Entry]:
    """A record's history includes that of the records merged into it."""
    family = records.with_former_ids(store, record_id) if record_id else []
    touched: dict[Step, list[str]] = {}
    for member in family or [""]:
        for step in journal.steps(store, member, limit):
            touched.setdefault(step, []).append(member)
    return [
        _Entry(
            step,
            [history.difference(store, step.number, each) for each in touched[step]]
            if record_id
            else history.differences(store, step.number, _RECORDS_A_STEP + 1),
            reversible(store, step, record_id)[:20],
            _still_deleted(store, step),
        )
        for step in sorted(touched, reverse=True)[:limit]
    ]


def _html(entry: _Entry, record_id: str, still_deleted: set[str]) -> str:
    step = entry.step
    state = tr(" (undone)", "（取り消し済み）") if step.is_undone else ""
    parts = [
        f'<p style="margin-bottom:2px"><b>{ACTION_LABELS[step.action]}{state}</b> '
        f"{muted(f'{step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}')}<br>{muted(step.subject)}</p>"
    ]
    shown = entry.differences if record_id else entry.differences[:_RECORDS_A_STEP]
    for difference in shown:
        if difference.id != record_id:
            parts.append(
                f"<div>{link(f'open:{difference.id}', f'{difference.id} {difference.heading}')}</div>"
            )
        parts.append(changes_html(difference.removed, difference.added))
        if difference.removed and step.action is not Action.MERGE and difference.id not in still_deleted:
            text = tr("Edit from the state before this", "この変更の前の内容を編集欄に戻す")
            parts.append(f"<div>{link(f'before:{difference.id}?{step.number}', text)}</div>")
        parts += (f"<div>{escape(remark)}</div>" for remark in difference.remarks)
    if len(shown) < len(entry.differences):
        parts.append(f"<div>{muted(tr('… and other records', '…ほかのレコード'))}</div>")
    for deleted, heading in islice(entry.deleted.items(), _MOST_UNDELETED):
        text = tr(f"Bring back {heading} <{deleted}>", f"{heading} <{deleted}> を復活させる")
        parts.append(f"<div>{link(f'undelete:{deleted}', text)}</div>")
    if len(entry.deleted) > _MOST_UNDELETED:
        more = tr(
            "… and others, which a search for their ID brings back",
            "…ほかのレコードは ID で検索すると復活できます",
        )
        parts.append(f"<div>{muted(more)}</div>")
    for dropped in entry.reversible:
        text = tr(f"Reverse the merge of {dropped}…", f"{dropped} の統合を取り消す…")
        parts.append(f"<div>{link(f'unmerge:{dropped}', text)}</div>")
    return "".join(parts)


class HistoryPanel(QWidget):
    def __init__(self, context: Context, record_id: str | None = None) -> None:
        """An empty `record_id` means the whole file, and None no record."""
        super().__init__()
        self._context, self._record_id = context, record_id
        self._limit = _PAGE
        self.page = browser(tr("History", "履歴"))
        self.page.anchorClicked.connect(self._follow)
        self.setLayout(column(self.page, margin=6))
        context.changed.connect(self._load)

    def show_record(self, record_id: str | None) -> None:
        if record_id != self._record_id:
            self._record_id, self._limit = record_id, _PAGE
            self.page.clear()
            self._load()

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def _load(self) -> None:
        record_id, limit = self._record_id, self._limit
        if self.isVisible():
            self._context.tasks.look_up(
                self,
                "history",
                lambda store: [] if record_id is None else _entries(store, record_id, limit),
                self._show,
            )

    def _show(self, entries: list[_Entry]) -> None:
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
            if earlier := journal.record_before(context.store, int(url.query()), record_id):
                # A record whose import was undone, say, has no ID to return to.
                is_there = records.exists(context.store, record_id)
                context.draft_requested.emit(earlier if is_there else replace(earlier, id="", renewed=""))
        elif url.scheme() == "undelete":
            undelete(context, record_id)
        else:
            self._confirm_unmerge(record_id)

    def _confirm_unmerge(self, record_id: str) -> None:
        context = self._context
        shown = reversal_of(context.store, record_id)
        dropped, survivor = ", ".join(shown.dropped_ids), shown.survivor_id
        question = tr(
            f"Take {dropped} out of {survivor} again? Other merges, and edits made since, are kept.",
            f"{survivor} に統合した {dropped} を元に戻しますか？ ほかの統合と、統合の後に行った修正は残ります。",
        )
        done = tr(f"Brought back: {dropped}", f"{dropped} を元のレコードに戻しました。")

        def carry_out() -> None:
            context.tasks.write(
                context, lambda store, _: unmerge(store, record_id, shown), lambda _: context.say(done)
            )

        ask(self, question, [(tr("&Reverse the merge", "統合を取り消す(&R)"), carry_out)])
