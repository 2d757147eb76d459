"""Works the real window by keys and clicks, waiting for its background work after each."""

import io
import time
from functools import partial

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QInputMethodEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QFileDialog,
    QLabel,
    QLineEdit,
    QTextBrowser,
)

from authority_desk.desk.exporting import ExportChoice, export_to_stream
from authority_desk.gui.shell import launcher
from authority_desk.gui.shell.launcher import Launcher
from authority_desk.store import records
from authority_desk.store.opening import attach
from authority_desk.store.search import search


class Driver:
    def __init__(self, path):
        self.path = path
        self._store = self._last_active = None
        self.start()

    def start(self):
        # What a window does unasked after its start is done at once, and not in the middle of a test.
        launcher._SETTLING_MILLISECONDS = 0
        self.launcher = Launcher(QApplication.instance())
        self.launcher.open(self.path)
        self.settle()

    def kill(self):
        """As a crash would: no question is asked."""
        if self.window:
            self.window.close_now()
        for widget in QApplication.topLevelWidgets():
            if isinstance(widget, QDialog):
                widget.hide()
                widget.deleteLater()
        self.settle()

    def restart(self):
        self.kill()
        self.start()

    @property
    def window(self):
        return self.launcher.window

    @property
    def shown_path(self):
        return self.window.context.facts.path

    @property
    def store(self):
        """The test's own connection to the file that is shown. It is closed before the window goes on."""
        self._store = self._store or attach(self.shown_path)
        return self._store

    @property
    def form(self):
        return self.window.editor.form

    @property
    def record(self):
        return self.window.editor.draft.record

    @property
    def top(self):
        """The window that has the keyboard."""
        beside = (
            [each for each in self.window.context.windows.values() if each.isVisible()] if self.window else []
        )
        active = [each for each in (self.window, *beside) if each and each.isActiveWindow()]
        if active:
            self._last_active = active[0]
        returning = self._last_active if self._last_active in beside else self.window
        return QApplication.activePopupWidget() or QApplication.activeModalWidget() or returning

    @property
    def status(self):
        return self.window.statusBar().currentMessage()

    def _is_busy(self):
        if self.launcher.is_opening or self.window is None:
            return self.launcher.is_opening
        timers = self.window.findChildren(QTimer)
        for timer in timers:
            if timer.isSingleShot() and timer.isActive():
                timer.stop()  # a pause in typing need not be waited out
                timer.timeout.emit()
                return True
        return not self.window.context.tasks.idle

    def wait_until(self, condition):
        deadline = time.monotonic() + 30
        while True:
            if self._store:
                self._store.close()
                self._store = None
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if condition():
                return
            assert time.monotonic() < deadline
            time.sleep(0.001)

    def settle(self):
        for _ in range(3):
            self.wait_until(lambda: not self._is_busy())
        if self.top and self.top is not QApplication.activePopupWidget():
            self.top.activateWindow()  # there is no window manager to do it
            QApplication.processEvents()

    def press(self, *keys, wait=True):
        for key in keys:
            combination = QKeySequence(key)[0]
            QTest.keyClick(
                self.top.focusWidget() or self.top, combination.key(), combination.keyboardModifiers()
            )
            if wait:
                self.settle()

    def type(self, text, field=None, *, commit=True, wait=True):
        """As an input method does it. A given field is clicked, and its text replaced."""
        if field:
            QTest.mouseClick(
                field.viewport() if hasattr(field, "viewport") else field, Qt.MouseButton.LeftButton
            )
            field.setFocus()
            self.press("Ctrl+A", "Del", wait=False)
        target = self.top.focusWidget()
        QApplication.sendEvent(target, QInputMethodEvent(text, []))
        if commit:
            event = QInputMethodEvent()
            event.setCommitString(text)
            QApplication.sendEvent(target, event)
        if wait:
            self.settle()

    def click(self, button):
        """A button, or the text that one of the top window's begins with."""
        if isinstance(button, str):
            shown = [each for each in self.top.findChildren(QAbstractButton) if each.isVisible()]
            found = [each for each in shown if each.text().replace("&", "").startswith(button)]
            assert found, [each.text() for each in shown]
            button = found[0]
        assert button.isVisible() and button.isEnabled()
        QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=QPoint(6, button.height() // 2))
        self.settle()

    def wait_for_draft(self):
        buttons = partial(self.window.findChildren, QAbstractButton)
        self.wait_until(
            lambda: any(each.isVisible() and "Go on editing" in each.text() for each in buttons())
        )

    def resume_draft(self):
        self.wait_for_draft()
        self.click("Go on editing")

    def menu(self, name):
        self.window.menus.actions[name].trigger()
        self.settle()

    def choose_file(self, path):
        self.wait_until(lambda: isinstance(self.top, QFileDialog))  # it waits for any write to end
        self.top.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        self.top.accept()
        self.settle()

    def open(self, query):
        self.press("Ctrl+F")
        self.type(query)
        self.press("Return")

    def shown(self, widget=None):
        """All the text that can be read in the top window."""
        widget = widget or self.top
        labels = [each.text() for each in widget.findChildren(QLabel) if each.isVisible()]
        return "\n".join(
            labels + [each.toPlainText() for each in widget.findChildren(QTextBrowser) if each.isVisible()]
        )

    def saved(self, query):
        return records.get(self.store, next(search(self.store, query)).record.id)

    def exported(self):
        export_to_stream(self.store, stream := io.BytesIO(), ExportChoice("jsonl", include_private=True))
        return stream.getvalue()
