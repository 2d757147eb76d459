"""Following what an input method is composing in one field."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QWidget


class Composition:
    """What an input method has not committed yet. Asked to commit, as when the focus leaves, some only clear
    it; it is then put in all the same."""

    def __init__(self, field: QWidget) -> None:
        self.text = ""
        self._field = field
        self._just_cleared = ""

    def follow(self, event: QInputMethodEvent) -> None:
        is_cleared = not (event.preeditString() or event.commitString())
        self._just_cleared = (self.text or self._just_cleared) if is_cleared else ""
        self.text = event.preeditString()
        if self._just_cleared:  # by the user's Esc, unless it is rescued before the next event
            QTimer.singleShot(0, self._field, self._forget)

    def _forget(self) -> None:
        self._just_cleared = ""

    def rescue(self) -> None:
        if self.text:
            QGuiApplication.inputMethod().reset()
        self.put_back_cleared(self.text)

    def put_back_cleared(self, otherwise: str = "") -> None:
        if text := self._just_cleared or otherwise:
            event = QInputMethodEvent()
            event.setCommitString(text)
            QApplication.sendEvent(self._field, event)
