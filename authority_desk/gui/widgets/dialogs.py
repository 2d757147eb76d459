"""Dialogs that do not block: each is opened, and calls back."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QLayout, QMessageBox, QPushButton, QWidget

from authority_desk.gui.widgets.controls import ENTER, button, label, on_key
from authority_desk.gui.widgets.fields import LineField, commit_composition
from authority_desk.gui.widgets.layouts import STRETCH, column, fit_screen, row
from authority_desk.gui.widgets.theme import scaled
from authority_desk.messages import Refusal, tr

Choice = tuple[str, Callable[[], object]]
_parentless: list[QDialog] = []  # which nothing else would keep alive


def open_once(dialog: QDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if dialog.parent() is None:
        _parentless.append(dialog)
    dialog.open()


class _MessageBox(QMessageBox):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Qt takes an access key without Alt too, so a word that was meant for a field could answer a question."""
        is_typing = event.modifiers() in (Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier)
        if not (is_typing and event.text().isalnum()):
            super().keyPressEvent(event)


def _message_box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = _MessageBox(icon, "Authority Desk", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box


def tell(parent: QWidget | None, text: object, *, is_problem: bool = False) -> QMessageBox:
    box = _message_box(
        parent, str(text), QMessageBox.Icon.Warning if is_problem else QMessageBox.Icon.Information
    )
    open_once(box)
    return box


def ask(
    parent: QWidget | None,
    text: object,
    choices: Sequence[Choice],
    cancelled: Callable[[], object] | None = None,
    *,
    loses_work: bool = False,
) -> None:
    """Cancel is always offered. It is the default if the first choice `loses_work`, and else that choice is."""
    box = _message_box(parent, str(text), QMessageBox.Icon.Question)
    buttons = [box.addButton(name, QMessageBox.ButtonRole.AcceptRole) for name, _ in choices]
    cancel = box.addButton(tr("Cancel", "キャンセル"), QMessageBox.ButtonRole.RejectRole)
    box.setEscapeButton(cancel)
    default = cancel if loses_work else buttons[0]
    box.setDefaultButton(default)

    def answered() -> None:
        chosen = [
            action for made, (_, action) in zip(buttons, choices, strict=True) if made is box.clickedButton()
        ]
        if action := chosen[0] if chosen else cancelled:
            action()

    def press_focused() -> None:
        focused = box.focusWidget()
        (focused if isinstance(focused, QPushButton) else default).click()

    for keys in ("Return", "Enter"):
        on_key(box, keys, press_focused)
    box.finished.connect(answered)
    open_once(box)


class Dialog(QDialog):
    """Some content above Cancel and one main button. `confirm` may raise `Refusal`, which is shown, and
    the dialog stays open. Without `action` there is only Close."""

    help_topic = ""  # where F1 goes: "page#heading" of the guide. Without one, where it goes for the parent

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        content: QWidget | QLayout,
        action: str = "",
        confirm: Callable[[], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(scaled(520))
        self._confirm = confirm
        self.problem = label(role="banner", wrap=True)
        self.problem.hide()
        self.cancel_button = button(
            tr("Cancel", "キャンセル") if action else tr("Close", "閉じる"), self.reject
        )
        self.main_button = button(action, self.accept, "primary")
        self.buttons = row(STRETCH, self.cancel_button, self.main_button)
        self.setLayout(column(content, self.problem, self.buttons, margin=14, spacing=10))
        self.main_button.setVisible(bool(action))
        self.main_button.setDefault(bool(action))

    def fit(self, width: int, height: int) -> None:
        fit_screen(self, width, height)

    def add_hint(self, text: str) -> QLabel:
        """A line beside the buttons, in the place of the space before them."""
        hint = label(text, "muted", wrap=True)
        self.buttons.takeAt(0)
        self.buttons.insertWidget(0, hint, 1)
        return hint

    def refuse(self, why: object) -> None:
        self.problem.setText(str(why))
        self.problem.show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An Enter that is still held from opening the dialog confirms nothing."""
        if not (event.isAutoRepeat() and event.key() in ENTER):
            super().keyPressEvent(event)

    def accept(self) -> None:
        commit_composition(self)
        try:
            if self._confirm:
                self._confirm()
        except Refusal as refusal:
            self.refuse(refusal)
        else:
            super().accept()


def ask_text(
    parent: QWidget, title: str, prompt: str, action: str, answered: Callable[[str], object]
) -> None:
    field = LineField(title)
    Dialog(
        parent, title, column(label(prompt, wrap=True), field), action, lambda: answered(field.text())
    ).open()
    field.setFocus()


def window_in_use() -> QWidget | None:
    """The active window, or the dialog that blocks it. A dialog over another of the program's windows does not."""
    active, modal = QApplication.activeWindow(), QApplication.activeModalWidget()
    blocked = modal
    while blocked and blocked is not active:
        blocked = blocked.parentWidget()
    return modal if blocked or active is None or not active.isVisible() else active
