"""Choosing the authority file that the window shows."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from authority_desk.desk.sample import sample_file
from authority_desk.gui.dialogs import tell
from authority_desk.gui.file_dialog import choose_file
from authority_desk.gui.widgets import literal
from authority_desk.gui.window import MainWindow
from authority_desk.home import is_sample, recent_files
from authority_desk.messages import tr


def authority_files() -> list[str]:
    return [tr("Authority files (*.db)", "典拠ファイル (*.db)")]


def choose_authority_file(
    parent: QWidget | None, chosen: Callable[[Path], object], cancelled: Callable[[], object] = lambda: None
) -> None:
    title = tr("Open an authority file", "典拠ファイルを開く")
    choose_file(parent, title, authority_files(), chosen, cancelled=cancelled)


def open_file(window: MainWindow) -> None:
    choose_authority_file(window, window.reopen)


def new_file(window: MainWindow) -> None:
    def chosen(path: Path) -> None:
        if path.exists():
            tell(
                window,
                tr(
                    f"{path.name} exists, and was not replaced. Choose another name.",
                    f"{path.name} はすでにあります。上書きはしません。別の名前を指定してください。",
                ),
            )
        else:
            window.reopen(path)

    title = tr("New authority file", "新しい典拠ファイル")
    choose_file(window, title, authority_files(), chosen, Path("authorities.db"), may_replace=False)


def list_recent(window: MainWindow, menu: QMenu) -> None:
    menu.clear()
    for path in recent_files(window.context.settings):
        action = menu.addAction(tr("The sample", "見本") if is_sample(path) else literal(str(path)))
        action.setEnabled(path.exists())
        action.triggered.connect(lambda _=False, path=path: window.reopen(path))


def open_sample(window: MainWindow) -> None:
    window.context.tasks.run(window, lambda _, progress: sample_file(progress), window.reopen)
