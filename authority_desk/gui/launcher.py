"""Opens a file's window, and replaces it when the file, the language or the colours change."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import get_args

from PySide6.QtCore import QLibraryInfo, QLocale, QObject, Qt, QTimer, QTranslator, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QProgressDialog

from authority_desk.gui.dialogs import Choice, ask, explanation, tell
from authority_desk.gui.menus import screen
from authority_desk.gui.system_check import font_advice
from authority_desk.gui.theme import apply_theme, has_japanese_font
from authority_desk.gui.window import MainWindow
from authority_desk.home import Settings, chosen_language, default_file, own_file, recent_files
from authority_desk.messages import Language, Message, Refusal, current_language, set_language, tr
from authority_desk.progress import Cancelled, Progress
from authority_desk.resources import resource
from authority_desk.store import backups
from authority_desk.store.failures import explained
from authority_desk.store.network import NETWORK_WARNING
from authority_desk.store.opening import attach, create_if_missing, is_current, open_store
from authority_desk.store.restoring import restore, restored

_RECENT_FILES = 8
_SETTLING_MILLISECONDS = 300


class Launcher(QObject):
    finished = Signal()
    _progressed = Signal(str, int)
    _worked = Signal(object)

    def __init__(
        self, application: QApplication, language: Language | None = None, operator: str = ""
    ) -> None:
        super().__init__()
        self.window: MainWindow | None = None
        self.settings = Settings()
        self._application, self._language, self._operator = application, language, operator
        self._chosen_language = self.settings.get("language", "")
        self._translator = QTranslator(self)
        self._reporting = False
        application.setApplicationName("Authority Desk")
        application.setWindowIcon(QIcon(str(resource("ui", "icon.svg"))))
        self._worked.connect(lambda then: then(), Qt.ConnectionType.QueuedConnection)

    def start(self, path: Path | None) -> None:
        if path:
            self.open(path)
        else:
            self.open_own_file()

    def open_own_file(self) -> None:
        """The one that was open last, leaving the sample aside. If it has gone, no empty one is made in its place."""
        chosen = own_file(self.settings)
        if not chosen.exists() and chosen in recent_files(self.settings):
            gone = Refusal(
                f"{chosen}, which was open last, is not there now.",
                f"前回開いていた {chosen} が見つかりません。",
            )
            self._apply_settings()
            self._cannot_open(chosen, gone)
        else:
            self.open(chosen)

    def report(self, error: BaseException) -> None:
        """For an exception that nothing caught. The edit in progress stays, in the window and on disk."""
        if self.window:
            self.window.editor.recovery.keep()
        message = explanation(error)
        if not self._reporting:  # a fault in painting would otherwise open a dialog for each frame
            self._reporting = True
            box = tell(QApplication.activeModalWidget() or self.window, message, is_problem=True)
            box.finished.connect(lambda: setattr(self, "_reporting", False))

    def _apply_settings(self) -> None:
        if self.settings.get("language", "") != self._chosen_language:
            self._chosen_language = self.settings.get("language", "")
            self._language = self._chosen_language if self._chosen_language in get_args(Language) else None
        set_language(
            self._language or chosen_language(self.settings, next(iter(QLocale.system().uiLanguages()), ""))
        )
        self._application.removeTranslator(self._translator)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if current_language() == "ja" and self._translator.load("qtbase_ja", folder):
            self._application.installTranslator(self._translator)
        apply_theme(self._application, self.settings.get("theme", ""))

    def open(self, path: Path, backup: Path | None = None) -> None:
        self._apply_settings()
        try:
            if backup:
                self._close_window()
                self._with_progress(path, lambda progress: restored(restore(path, backup, progress)))
                return
            create_if_missing(path)
            store = attach(path, self._operator or self.settings.get("operator", ""))
            with explained(path):
                ready = is_current(store)
            if not ready:
                store.close()
                self._with_progress(path, lambda progress: open_store(path, progress=progress).close())
                return
        except Refusal as refusal:
            self._cannot_open(path, refusal)
            return
        was_open = (
            self.window.editor.draft.record.id
            if self.window and self.window.context.store.path == path
            else ""
        )
        self._close_window()
        self.window = window = MainWindow(store, self.settings)
        window.reopen_requested.connect(self.open, Qt.ConnectionType.QueuedConnection)
        window.own_file_requested.connect(self.open_own_file, Qt.ConnectionType.QueuedConnection)
        window.destroyed.connect(self._window_gone)
        window.show()
        if was_open:
            window.commands.open(was_open)
        others = [each for each in self.settings.get("recent", []) if each != str(path.resolve())]
        self.settings.set("recent", [str(path.resolve()), *others][:_RECENT_FILES])
        QTimer.singleShot(_SETTLING_MILLISECONDS, window, lambda: self._settle_in(window))

    def _window_gone(self) -> None:
        self.window = None
        self.finished.emit()

    def _close_window(self) -> None:
        if self.window:
            self.window.destroyed.disconnect(self._window_gone)
            self.window.close_now()
            self.window = None

    def _settle_in(self, window: MainWindow) -> None:
        """What can wait until the window is on the screen."""
        if not has_japanese_font():
            tell(window, font_advice().en, is_problem=True)
        if window.context.store.on_network:
            tell(window, NETWORK_WARNING, is_problem=True)
        window.editor.recovery.offer()
        screen("upkeep:start_housekeeping")(window.context)

    def _with_progress(self, path: Path, work: Callable[[Progress], Message | None]) -> None:
        """Work that must be done before the file can have a window; then the window."""
        stopping = threading.Event()
        dialog = QProgressDialog(path.name, tr("Stop", "中止"), 0, 101, self.window, minimumDuration=400)
        dialog.setWindowTitle("Authority Desk")
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.canceled.connect(stopping.set)
        self._progressed.connect(dialog.setLabelText)
        showing = self._progressed.connect(
            lambda _, percent: dialog.setValue(percent), Qt.ConnectionType.QueuedConnection
        )

        def progress(stage: Message, fraction: float) -> None:
            if stopping.is_set():
                raise Cancelled
            self._progressed.emit(f"{path.name}: {stage}", round(fraction * 100))

        def ended(future: "Future[Message | None]") -> None:
            QObject.disconnect(showing)
            dialog.reset()
            dialog.deleteLater()
            if error := future.exception():
                self._cannot_open(path, error)
                return
            self.open(path)
            if message := future.result():
                tell(self.window, message)

        worker = ThreadPoolExecutor(1)
        worker.submit(work, progress).add_done_callback(
            lambda future: self._worked.emit(lambda: ended(future))
        )
        worker.shutdown(wait=False)

    def _cannot_open(self, path: Path, error: BaseException) -> None:
        message = explanation(error)
        if self.window:
            tell(self.window, message, is_problem=True)
            return
        choices: list[Choice] = [(tr("&Open another file…", "別のファイルを開く(&O)…"), self._choose_another)]
        if path.exists():
            choices.insert(0, (tr("&Try again", "もう一度開く(&T)"), lambda: self.open(path)))
        with suppress(OSError):
            if copies := backups.known(path):
                choices.append(
                    (
                        tr("&Restore the latest backup", "最新のバックアップから復元(&R)"),
                        lambda: self.open(path, copies[0]),
                    )
                )
        if path != default_file():
            choices.append(
                (tr("Open the &default file", "既定のファイルを開く(&D)"), lambda: self.open(default_file()))
            )
        ask(None, message, choices, self.finished.emit)

    def _choose_another(self) -> None:
        screen("files:choose_authority_file")(None, self.open, self.finished.emit)
