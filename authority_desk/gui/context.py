"""What every widget of one window is handed: the file, the workers, the settings and a few requests."""

from contextlib import suppress

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from authority_desk.gui.dialogs import explanation, tell
from authority_desk.gui.tasks import Tasks
from authority_desk.home import Settings
from authority_desk.messages import Refusal
from authority_desk.progress import Cancelled
from authority_desk.store import journal
from authority_desk.store.database import Store
from authority_desk.store.failures import explained

_POLL_MILLISECONDS = 1000


class Context(QObject):
    changed = Signal()  # the file was written, here or by another program
    data_changed = Signal()  # the same, but not when only an index was
    created = Signal(object, object)  # the Record that a new one was started from, and the new one as saved
    said = Signal(str)  # for the status bar
    # Requests to the main window, which first asks about unsaved work.
    open_requested = Signal(str)  # a record's ID
    draft_requested = Signal(object)  # a Record to edit: new, or with an ID as an unsaved edit of that record
    name_requested = Signal(str)  # start a new record from this name or heading
    list_requested = Signal(object)  # a listing.Filter

    def __init__(self, store: Store, settings: Settings, window: QWidget) -> None:
        super().__init__(window)
        self.store = store  # for reads by key only: anything longer goes to `tasks`
        self.settings = settings
        self.window = window
        self.tasks = Tasks(store.path, self)
        self.tasks.operator = store.operator
        self.tasks.wrote.connect(self.look_for_changes)
        self.tasks.unhandled.connect(self.report)
        self.windows: dict[str, QWidget] = {}  # without a parent, so that they outlast its being minimised
        self._version, self._step = store.data_version, journal.latest_number(store)
        self._poll = QTimer(self, interval=_POLL_MILLISECONDS)
        self._poll.timeout.connect(self.look_for_changes)
        self._poll.start()

    def say(self, text: object) -> None:
        self.said.emit(str(text))

    def report(self, error: BaseException) -> None:
        """Tell the user why something was not done."""
        if isinstance(error, Cancelled):
            self.say(error)
        else:
            tell(QApplication.activeModalWidget() or self.window, explanation(error), is_problem=True)

    def look_for_changes(self) -> None:
        # On a network share a reader waits for the writer, and the window must not.
        if self.store.on_network and self.tasks.is_writing:
            return
        with suppress(Refusal), explained(self.store.path):
            if (version := self.store.data_version) != self._version:
                self._version = version
                self.changed.emit()
                if (step := journal.latest_number(self.store)) != self._step:
                    self._step = step
                    self.data_changed.emit()

    def close(self) -> None:
        self._poll.stop()
        for window in self.windows.values():
            window.close()
            window.deleteLater()
        self.tasks.close()
        self.store.close()
