"""The measurements of speed.py that need a window. The program is imported only where it is measured."""

import json
import os
import sys
import time
from pathlib import Path

_TICK_MILLISECONDS = 5


def _finish(figures: dict) -> None:
    print(json.dumps(figures), flush=True)
    os._exit(0)


def empty_window(*_: Path) -> None:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication, QMainWindow

    application = QApplication([])
    window = QMainWindow()
    window.resize(1280, 720)
    window.show()
    QTimer.singleShot(0, lambda: window.repaint() or _finish({"shown": time.time()}))
    application.exec()


def _with_window(file: Path, then) -> None:
    """Starts the program as its command does, and calls `then` once the first page of records is painted."""
    from authority_desk.cli import main
    from authority_desk.gui.shell import launch

    run = launch._run

    def watched(*arguments) -> int:
        """Only here, so that Qt and the window are imported at the point where the program imports them."""
        from PySide6.QtCore import Qt

        from authority_desk.gui.shell.launcher import Launcher

        def start(launcher: Launcher, path: Path, start=Launcher.start) -> None:
            def opened() -> None:
                window = launcher.window
                window.finder.hits.model().answered.connect(
                    lambda: window.repaint() or then(window), Qt.ConnectionType.SingleShotConnection
                )

            launcher.opened.connect(opened)
            start(launcher, path)

        Launcher.start = start
        return run(*arguments)

    launch._run = watched
    main(["--db", str(file)])


def start(_: Path, file: Path) -> None:
    _with_window(file, lambda _: _finish({"shown": time.time()}))


class Watch:
    """Runs jobs one after another as the window does, repainting all of it four times a second meanwhile,
    and notes the longest that the event loop was away."""

    def __init__(self, window, jobs: list) -> None:
        from PySide6.QtCore import Qt, QTimer

        self._window, self._jobs, self._figures = window, jobs, {}
        self._tasks = window.context.tasks
        self._name, self._last = "", time.perf_counter()
        ticks = QTimer(window, interval=_TICK_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        ticks.timeout.connect(self._tick)
        ticks.start()
        paints = QTimer(window, interval=250)
        paints.timeout.connect(window.update)
        paints.start()
        # The first job is the window's own: building its editor, loading the dictionaries, and the daily backup.
        self._begin("dictionaries and backup")
        self._settling = QTimer(window, interval=1300)  # out of step with the window's look for changes
        self._settling.timeout.connect(lambda: self._tasks.idle and self._next())
        self._settling.start()

    def _begin(self, name: str) -> None:
        self._name, self._last = name, time.perf_counter()
        self._figures[name] = {"stall": 0.0}

    def _tick(self) -> None:
        now, figures = time.perf_counter(), self._figures[self._name]
        figures["stall"], self._last = max(figures["stall"], now - self._last), now

    def _next(self, *_: object) -> None:
        self._settling.stop()
        self._tick()
        if not self._jobs:
            _finish(self._figures)
        name, work, lane = self._jobs.pop(0)
        self._begin(name)
        self._tasks.run(self._window, self._listening(work), self._next, self._fail, lane)

    def _listening(self, work):
        """Also notes the longest time for which the job could not have been cancelled."""
        figures = self._figures[self._name]

        def listened(desk, progress) -> None:
            last = time.perf_counter()

            def asked() -> bool:
                nonlocal last
                now = time.perf_counter()
                figures["deaf"], last = max(figures.get("deaf", 0), now - last), now
                return False

            with desk.stoppable(asked):
                work(desk, lambda *report: asked() or progress(*report))

        return listened

    def _fail(self, error: Exception) -> None:
        print(repr(error), file=sys.stderr, flush=True)
        os._exit(1)


def event_loop(text: Path, file: Path) -> None:
    """The file is imported anew, into one that holds only the sample."""
    from authority_desk.desk.exporting import ExportChoice
    from authority_desk.desk.importing import import_file
    from authority_desk.formats.source import Source
    from authority_desk.gui.common.tasks import Lane
    from authority_desk.resources import resource
    from authority_desk.store.opening import open_store

    folder = Path(os.environ["AUTHORITY_DESK_HOME"])
    with open_store(folder / file.name) as store:
        import_file(store, Source(resource("data", "sample.txt")))
    target = folder / "exported.txt"

    def import_text(desk, progress) -> None:
        desk.imports.apply(desk.imports.plan(Source(text), progress=progress), progress)

    jobs = [
        ("import", import_text, Lane.WRITE),
        ("scan", lambda desk, progress: desk.merging.queue(progress=progress), Lane.JOB),
        ("export", lambda desk, progress: desk.exports.to_file(target, ExportChoice(), progress), Lane.JOB),
    ]
    watches = []
    _with_window(folder / file.name, lambda window: watches.append(Watch(window, jobs)))


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(Path, sys.argv[2:]))
