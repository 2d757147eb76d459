"""Starting the window. Qt is imported only once it is known that it can run here."""

import builtins
import gc
import sys

from authority_desk.address import Location
from authority_desk.gui.shell.garbage import Collector
from authority_desk.gui.system_check import launch_problem
from authority_desk.messages import Language, Refusal

# Garbage is collected again once the window is complete, or after this, when opening the file is a long job.
_STARTING_MILLISECONDS = 1000


def _import_plainly() -> None:
    """PySide6 wraps every import statement, and reads the source of every module that is loaded, for the sake of
    `from __feature__ import …`. Nothing here uses that."""
    import PySide6.QtCore  # noqa: F401 (which sets the wrapper up)

    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def launch(path: Location | None, language: Language | None, operator: str) -> int:
    if problem := launch_problem():
        raise Refusal(*problem)
    gc.disable()  # starting leaves little garbage, and looking for it takes a tenth of the start
    _import_plainly()
    return _run(path, language, operator)


def _run(path: Location | None, language: Language | None, operator: str) -> int:
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtWidgets import QApplication

    from authority_desk.gui.shell.input_method import reach_input_method
    from authority_desk.gui.shell.launcher import Launcher

    # A repaint gives up the interpreter's lock many times, and each time waits this long for a job to hand it back.
    sys.setswitchinterval(0.0002)
    reach_input_method()
    application = QApplication(["authority-desk"])
    # The launcher quits, since between two files there is a moment without any window.
    application.setQuitOnLastWindowClosed(False)
    launcher = Launcher(application, language, operator)
    launcher.finished.connect(application.quit)
    sys.excepthook = lambda _kind, error, _trace: launcher.report(error)
    collector = Collector()

    def state_changed(state: Qt.ApplicationState) -> None:
        is_at_work = launcher.window and not launcher.window.context.tasks.idle
        if state != Qt.ApplicationState.ApplicationActive and not is_at_work:
            collector.sweep()

    application.applicationStateChanged.connect(state_changed)
    starting = QTimer(singleShot=True)
    starting.timeout.connect(collector.start)
    starting.start(_STARTING_MILLISECONDS)
    launcher.completed.connect(lambda: starting.isActive() and starting.start(0))
    launcher.start(path)
    return application.exec()
