"""Opens a file's window, and replaces it when the file, the language or the colours change."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import get_args

from PySide6.QtCore import QLibraryInfo, QLocale, QObject, Qt, QTimer, QTranslator, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from authority_desk.address import Address, Location
from authority_desk.desk.files import NETWORK_WARNING, PasswordNeeded, known_backups
from authority_desk.gui.common.context import explanation
from authority_desk.gui.common.tasks import Tasks
from authority_desk.gui.shell.files import choose_authority_file
from authority_desk.gui.shell.opening import OpenFile, Opening
from authority_desk.gui.shell.recent import note_recent, own_file, recent_files
from authority_desk.gui.shell.text_size import apply_appearance
from authority_desk.gui.shell.window import MainWindow
from authority_desk.gui.system_check import font_advice
from authority_desk.gui.upkeep.housekeeping import start_housekeeping
from authority_desk.gui.widgets.dialogs import Choice, ask, open_once, tell
from authority_desk.gui.widgets.theme import has_japanese_font
from authority_desk.home import Settings, chosen_language, default_file
from authority_desk.messages import Language, Message, Refusal, current_language, set_language, tr
from authority_desk.resources import resource

_SETTLING_MILLISECONDS = 100


class Launcher(QObject):
    finished = Signal()
    opened = Signal()  # `window` is a new one
    completed = Signal()  # and has its editor and its menus now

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
        self._opening: Opening | None = None
        self.is_opening = False
        application.setApplicationName("Authority Desk")
        application.setWindowIcon(QIcon(str(resource("ui", "icon.svg"))))

    def start(self, path: Location | None) -> None:
        if path:
            self.open(path)
        else:
            self.open_own_file()

    def open_own_file(self) -> None:
        """The one that was open last, leaving the sample aside. If it has gone, no empty one is made in its place."""
        chosen = own_file(self.settings)
        if isinstance(chosen, Path) and not chosen.exists() and chosen in recent_files(self.settings):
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
        if self.window and self.window.is_complete:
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
        apply_appearance(self.settings)

    def open(self, path: Location, backup: Path | None = None) -> None:
        """With `backup`, the file is restored from that first."""
        if self.is_opening:
            return
        if backup:
            self._close_window()
        self.is_opening = True
        self._opening = Opening(
            path, backup, self._operator or self.settings.get("operator", ""), self.window
        )
        self._opening.succeeded.connect(self._show)
        self._opening.failed.connect(lambda error: self._cannot_open(path, error))
        self._apply_settings()  # meanwhile

    def _show(self, file: OpenFile) -> None:
        path, self.is_opening = file.facts.path, False
        was_open = (
            self.window.editor.draft.record.id
            if self.window and self.window.is_complete and self.window.context.facts.path == path
            else ""
        )
        self._close_window()
        self.window = window = MainWindow(Tasks(file.desk), file.facts, self.settings)
        window.reopen_requested.connect(self.open, Qt.ConnectionType.QueuedConnection)
        window.own_file_requested.connect(self.open_own_file, Qt.ConnectionType.QueuedConnection)
        window.destroyed.connect(self._window_gone)
        settle_in = partial(self._settle_in, window)
        window.completed.connect(self.completed)
        window.completed.connect(lambda: QTimer.singleShot(_SETTLING_MILLISECONDS, window, settle_in))
        window.show()
        if was_open:
            window.commands.open(was_open)
        note_recent(self.settings, file.facts.location)
        if file.remark:
            tell(window, file.remark)
        self.opened.emit()

    def _window_gone(self) -> None:
        self.window = None
        self.finished.emit()

    def _close_window(self) -> None:
        if self.window:
            self.window.destroyed.disconnect(self._window_gone)
            self.window.close_now()
            self.window = None

    def _settle_in(self, window: MainWindow) -> None:
        """What can wait until the window is complete."""
        if not has_japanese_font():
            tell(window, font_advice().en, is_problem=True)
        if window.context.facts.is_on_network:
            tell(window, NETWORK_WARNING, is_problem=True)
        window.offer_left_draft()
        start_housekeeping(window.context)

    def _cannot_open(self, path: Location, error: BaseException) -> None:
        message, self.is_opening = explanation(error), False
        if isinstance(path, Address) and isinstance(error, PasswordNeeded):
            self._sign_in(path, error)
        elif self.window:
            tell(self.window, message, is_problem=True)
        else:
            self._offer_choices(path, message)

    def _sign_in(self, address: Address, error: PasswordNeeded | None = None) -> None:
        from authority_desk.gui.upkeep.sign_in import SignIn

        dialog = SignIn(self.window, address, self.open)
        if self.window is None:
            not_connected = Message(f"Not connected to {address}.", f"{address} には接続していません。")
            dialog.rejected.connect(lambda: self._offer_choices(address, not_connected))
        open_once(dialog)
        if error:
            dialog.ask_for_password(was_wrong=bool(address.password))

    def _offer_choices(self, path: Location, message: Message) -> None:
        """When there is no window to go back to."""
        choices: list[Choice] = [(tr("&Open another file…", "別のファイルを開く(&O)…"), self._choose_another)]
        if not isinstance(path, Path) or path.exists():
            choices.insert(0, (tr("&Try again", "もう一度開く(&T)"), lambda: self.open(path)))
        if isinstance(path, Address):
            choices.insert(1, (tr("&Connection…", "接続先の設定(&C)…"), lambda: self._sign_in(path)))
        with suppress(OSError):
            if isinstance(path, Path) and (copies := known_backups(path)):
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
        choose_authority_file(None, self.open, self.finished.emit)
