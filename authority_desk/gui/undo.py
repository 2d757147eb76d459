"""Undoing and redoing the file's changes from the window."""

from PySide6.QtWidgets import QWidget

from authority_desk.desk import history
from authority_desk.gui.context import Context
from authority_desk.gui.dialogs import ask
from authority_desk.messages import tr
from authority_desk.store import journal
from authority_desk.store.change import Action

_SWEEPING = (Action.CREATE, Action.IMPORT, Action.FIX, Action.CATALOGUE)


def step_through_history(
    context: Context, parent: QWidget, *, undoing: bool, is_in_view: bool = False
) -> None:
    """`is_in_view` says that the user is looking at what the latest change did, so its undo needs no question."""
    step = (journal.next_undo if undoing else journal.next_redo)(context.store)
    move, told = (history.undo, history.undone) if undoing else (history.redo, history.redone)

    def carry_out(number: int) -> None:
        context.tasks.write(
            context,
            lambda store, progress: move(store, progress, number),
            lambda done: context.say(told(done)),
        )

    if step is None:
        context.say(
            tr("There is nothing to undo.", "元に戻せる操作はありません。")
            if undoing
            else tr("There is nothing to redo.", "やり直せる操作はありません。")
        )
    elif undoing and (not is_in_view or step.action in _SWEEPING or step.operator != context.tasks.operator):
        # One Ctrl+Z too many must not take back a whole record or import, or a colleague's work.
        what = f"{history.label(step)}\n{step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}"
        ask(
            parent,
            tr(f"Undo this change?\n\n{what}", f"次の変更を元に戻しますか？\n\n{what}"),
            [(tr("&Undo", "元に戻す(&U)"), lambda: carry_out(step.number))],
        )
    elif not context.tasks.is_writing:
        carry_out(step.number)
