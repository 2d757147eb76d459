"""Keys that are pressed while an answer is on its way wait for it, and then go where it has put the focus."""

from collections import deque

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget
from shiboken6 import isValid

from authority_desk.gui.widgets.dialogs import window_in_use

_KEYS = (QEvent.Type.KeyPress, QEvent.Type.KeyRelease)
_ACTIVATION_MILLISECONDS = 150
_OPENING_MILLISECONDS = 1000


def _copy(event: QEvent) -> QEvent | None:
    if isinstance(event, QInputMethodEvent):
        copy = QInputMethodEvent(event.preeditString(), event.attributes())
        copy.setCommitString(event.commitString(), event.replacementStart(), event.replacementLength())
        return copy
    if isinstance(event, QKeyEvent) and event.type() in _KEYS:
        return QKeyEvent(event.type(), event.key(), event.modifiers(), event.text(), event.isAutoRepeat())
    return None


def _is_held_arrow(event: QEvent) -> bool:
    """Or another key that types nothing. Kept, its repeats would run on after it was let go."""
    return isinstance(event, QKeyEvent) and event.isAutoRepeat() and not event.text()


class TypeAhead(QObject):
    """Between `hold` and `release`, which may nest, nothing that is typed reaches a widget or a shortcut."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._holds = 0
        self._events: deque[QEvent] = deque()
        self._watched: QWidget | None = None
        self._activation = QTimer(self, singleShot=True, interval=_ACTIVATION_MILLISECONDS)
        self._activation.timeout.connect(self._replay)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._focus_moved)

    def hold(self) -> None:
        self._holds += 1
        self._watch_focus()

    def release(self, *, replay: bool = True) -> None:
        """Without `replay` the keys are dropped, for when what they were meant for has not come."""
        self._holds -= 1
        if not replay:
            self._events.clear()
        self._replay(may_wait=True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()  # so that it comes as a key press
            return True
        copy = _copy(event)
        if copy is not None and not (self._events and _is_held_arrow(event)):
            self._events.append(copy)
        return copy is not None

    def _focus_moved(self) -> None:
        if self._holds or self._activation.isActive():
            self._watch_focus()
        if self._activation.isActive():
            self._activation.start(0)

    def _watch_focus(self) -> None:
        self._watch(QApplication.focusWidget() or QApplication.activeWindow())

    def _watch(self, widget: QWidget | None) -> None:
        if self._watched is not None and isValid(self._watched):
            self._watched.removeEventFilter(self)
        self._watched = widget
        if widget is not None:
            widget.installEventFilter(self)

    def _replay(self, *, may_wait: bool = False) -> None:
        self._activation.stop()
        while not self._holds:
            self._watch(None)
            top = window_in_use()
            if isinstance(top, QMessageBox):  # what was typed before a question was asked does not answer it
                self._events.clear()
            if not self._events:
                return
            if may_wait and not (top and top.isVisible() and top.isActiveWindow()):
                self._watch_focus()  # a dialog has just opened or closed, and no window has the keyboard yet
                self._activation.start(_ACTIVATION_MILLISECONDS)
                return
            event = self._events.popleft()
            if top:
                QApplication.sendEvent(QApplication.activePopupWidget() or top.focusWidget() or top, event)
                may_wait = True


class _Following(QObject):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._keys = TypeAhead(self)
        self._keys.hold()
        self._waiting = QTimer(self, singleShot=True)
        self._waiting.timeout.connect(self._end)
        self._waiting.start(_OPENING_MILLISECONDS)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.WindowActivate, QEvent.Type.Hide) and self._waiting.isActive():
            self._end()
        return False

    def _end(self) -> None:
        self._waiting.stop()
        self._keys.release()
        QTimer.singleShot(
            _OPENING_MILLISECONDS, self, self.deleteLater
        )  # by when the keys have been replayed


def keep_keys_for(window: QWidget) -> None:
    """For a window that has just been shown. Until the system gives it the keyboard, keys would go to the last one."""
    if not window.isActiveWindow():
        _Following(window)
