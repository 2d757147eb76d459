"""Saving the draft, with the questions that a save may raise. Unsaved work is never dropped silently."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from authority_desk.desk import editing
from authority_desk.desk.editing import Blocked, Conflict, Saved
from authority_desk.desk.privacy import IRREVERSIBLE, removed_private_texts
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import Sheet, ask, tell
from authority_desk.gui.editor.aids import offer_to_keep_old_heading
from authority_desk.gui.editor.draft import Draft
from authority_desk.gui.fields import commit_composition
from authority_desk.gui.rich_text import browser, side_by_side
from authority_desk.gui.widgets import button, column, label
from authority_desk.messages import tr
from authority_desk.records.record import Record
from authority_desk.records.three_way import combine

Then = Callable[[], object]


def _nothing() -> None:
    pass


def _heading_changed(base: Record | None, record: Record) -> bool:
    """Not when only its punctuation changed, or a missing reading was filled in."""
    if base is None or not base.hdng or base.hdng in record.see_from:
        return False
    old, new = base.heading, record.heading
    return old.identity != new.identity or old.reading not in ("", new.reading)


class Saver(QObject):
    blocked = Signal(object)  # a Blocked, or the Message of tagged text that cannot be read

    def __init__(self, context: Context, draft: Draft, editor: QWidget) -> None:
        super().__init__(editor)
        self._context, self._draft, self._editor = context, draft, editor
        self._waiting: list[Then] | None = None  # while a save is under way: what was asked meanwhile
        self._offered_for = ""
        draft.replaced.connect(lambda: setattr(self, "_offered_for", ""))

    def leave(self, then: Then, stayed: Then = _nothing) -> None:
        """Go on once the draft has been saved, or given up."""
        draft = self._draft
        commit_composition(self._editor)
        if self._waiting is not None:
            self._waiting.append(lambda: self.leave(then, stayed))
        elif not draft.is_dirty:
            then()
        else:
            name = draft.record.heading.access_point or tr("the new record", "新規レコード")

            def give_up() -> None:
                draft.open(draft.base, draft.base)
                then()

            ask(
                self._editor,
                tr(f"Save the changes to “{name}”?", f"「{name}」の変更を保存しますか？"),
                [
                    (tr("&Save", "保存(&S)"), lambda: self.save(then, stayed)),
                    (tr("&Discard", "破棄(&D)"), give_up),
                ],
                stayed,
            )

    def save(self, then: Then = _nothing, stayed: Then = _nothing) -> None:
        draft = self._draft
        commit_composition(self._editor)
        if self._waiting is not None:
            self._waiting.append(lambda: self.save(then, stayed))
        elif draft.unreadable:
            self.blocked.emit(draft.unreadable)
            stayed()
        elif not draft.is_open or (draft.base and not draft.is_dirty):
            then()
        elif errors := editing.review(self._context.store, draft.record, draft.base).blocking:
            self._failed(Blocked(errors), stayed)
        elif removed_private_texts(draft.base, draft.record):
            ask(
                self._editor,
                IRREVERSIBLE,
                [(tr("&Erase and save", "消去して保存(&E)"), lambda: self._write(then, stayed))],
                stayed,
            )
        elif (
            draft.base
            and _heading_changed(draft.base, draft.record)
            and self._offered_for != draft.record.hdng
        ):

            def chosen(record: Record) -> None:
                self._offered_for = record.hdng
                draft.edit(record)
                self._write(then, stayed)

            offer_to_keep_old_heading(self._editor, draft.record, draft.base.hdng, chosen, stayed)
        else:
            self._write(then, stayed)

    def _write(self, then: Then, stayed: Then) -> None:
        draft = self._draft
        record, base = draft.record, draft.base
        self._waiting = []

        def ended(outcome: Saved | Exception) -> None:
            waiting, self._waiting = self._waiting or [], None
            if isinstance(outcome, Exception):
                self._failed(outcome, stayed)
                return
            self._context.say(tr(f"Saved {outcome.record.id}.", f"{outcome.record.id} を保存しました。"))
            if base is None:
                self._context.created.emit(draft.origin, outcome.record)
            if draft.record == record:
                draft.open(outcome.record, outcome.record)
            else:  # typing went on meanwhile
                draft.rebase(combine(record, draft.record, outcome.record).record, outcome.record)
            if outcome.purge:
                tell(self._editor, outcome.purge.message)
            for asked in (lambda: self.leave(then, stayed) if then is not _nothing else None, *waiting):
                asked()

        self._context.tasks.write(self, lambda store, _: editing.save(store, record, base), ended, ended)

    def _failed(self, error: Exception, stayed: Then) -> None:
        stayed()
        if isinstance(error, Blocked):
            self.blocked.emit(error)
        elif isinstance(error, Conflict):
            self._show_conflict(error)
        else:
            self._context.report(error)

    def _show_conflict(self, conflict: Conflict) -> None:
        draft, ours, theirs = self._draft, conflict.ours, conflict.theirs
        if theirs is None:
            as_new = replace(ours, id="", renewed="", created=editing.today())
            ask(
                self._editor,
                conflict,
                [
                    (
                        tr("Keep mine as a &new record", "新規レコードとして残す(&N)"),
                        lambda: draft.open(as_new, None),
                    )
                ],
            )
            return

        def keep_ours() -> None:
            draft.rebase(ours, theirs)
            self.save()

        def take_theirs() -> None:
            sheet.reject()
            draft.rebase(ours, theirs)
            draft.edit(theirs)  # so that undo brings ours back

        table = browser(tr("Both versions", "両方の内容"))
        table.setHtml(
            side_by_side([ours, theirs], [tr("Mine", "自分の編集"), tr("Now in the file", "現在のファイル")])
        )
        content = column(label(str(conflict), wrap=True), table)
        sheet = Sheet(
            self._editor,
            tr("Changed elsewhere", "編集の競合"),
            content,
            tr("Save &mine", "自分の編集で保存(&M)"),
        )
        sheet.buttons.insertWidget(1, button(tr("Take the &file's", "ファイルの内容を採る(&F)"), take_theirs))
        sheet.accepted.connect(keep_ours)
        sheet.fit(820, 460)
        sheet.open()
