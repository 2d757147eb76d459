"""The band that offers the edit which a crash left unsaved. Unlike a question, it takes no key from what is being typed."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from authority_desk.desk.drafts import KeptEdit
from authority_desk.gui.editor.editor import Editor
from authority_desk.gui.widgets.controls import button, label
from authority_desk.gui.widgets.dialogs import ask
from authority_desk.gui.widgets.layouts import panel, row
from authority_desk.messages import tr


def draft_banner(editor: Editor, path: Path, edit: KeptEdit) -> QWidget:
    """If it is left alone, the edit is offered again at the next start."""
    name = edit.record.heading.access_point or tr("a new record", "新規レコード")

    def resume() -> None:
        banner.hide()
        editor.recovery.resume(path, edit)

    def discard() -> None:
        banner.hide()
        path.unlink(missing_ok=True)

    def ask_to_discard() -> None:
        question = tr(f"Discard the unsaved edit of “{name}”?", f"「{name}」の未保存の編集を破棄しますか？")
        ask(editor, question, [(tr("&Discard", "破棄(&D)"), discard)], loses_work=True)

    notice = tr(
        f"An edit of “{name}” was not saved when the program last ended.",
        f"「{name}」に未保存の編集が残っています。",
    )
    line = row(
        label(notice, wrap=True),
        button(tr("&Go on editing", "編集を続ける(&G)"), lambda: editor.saver.leave(resume), "primary"),
        button(tr("Throw it away…", "破棄…"), ask_to_discard),
        margin=6,
        spacing=12,
    )
    line.setStretch(0, 1)
    banner = panel(line, "notice")
    return banner
