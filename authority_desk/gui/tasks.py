"""All background work. The window never waits: work runs in a lane and hands back a result or an error.

Each lane is one thread with its own connection. There is one writer, and a look-up that a newer one has
overtaken is dropped.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDialog
from shiboken6 import isValid

from authority_desk.messages import Message
from authority_desk.progress import Cancelled, Progress
from authority_desk.store.database import Store
from authority_desk.store.failures import explained
from authority_desk.store.opening import attach

T = TypeVar("T")
_REPORT_EVERY = 0.05  # seconds


class Lane(Enum):
    SEARCH = auto()
    CHECK = auto()
    READINGS = auto()  # may wait for the dictionaries
    JOB = auto()  # long reads
    BACKUP = auto()
    NETWORK = auto()
    WRITE = auto()


@dataclass(eq=False)
class Task:
    owner: QObject
    lane: Lane
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object] | None
    is_look_up: bool = False
    is_dropped: bool = False
    stopping: threading.Event = field(default_factory=threading.Event)

    def cancel(self) -> None:
        """A write is rolled back, unless it has committed; then `done` is still called."""
        self.stopping.set()

    def drop(self) -> None:
        """Cancel a read whose outcome nobody wants any more."""
        self.is_dropped = True
        self.cancel()


class Tasks(QObject):
    progressed = Signal(object, object, float)  # the Task, its stage (a Message), and how much is done
    ended = Signal(object)  # the Task
    wrote = Signal()
    unhandled = Signal(object)  # the exception of a task without `failed`
    _finished = Signal(object, object, object)

    def __init__(self, path: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.operator = ""
        self._path = path
        self._lanes: dict[Lane, ThreadPoolExecutor] = {}
        self._stores: dict[Lane, Store] = {}
        self._pending: list[Task] = []
        self._latest: dict[tuple[int, str], Task] = {}
        self._closed = False
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._pending

    @property
    def is_writing(self) -> bool:
        return any(task.lane is Lane.WRITE for task in self._pending)

    def look_up(
        self,
        owner: QObject,
        topic: str,
        work: Callable[[Store], T],
        done: Callable[[T], object],
        lane: Lane = Lane.CHECK,
    ) -> None:
        """A short read. Only the owner's latest on this topic is answered."""
        task = Task(owner, lane, done, None, is_look_up=True)
        if overtaken := self._latest.get((id(owner), topic)):
            overtaken.drop()
        self._latest[id(owner), topic] = task
        self._start(task, lambda store, _: work(store))

    def run(
        self,
        owner: QObject,
        work: Callable[[Store, Progress], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
        lane: Lane = Lane.JOB,
    ) -> Task:
        """A long read, with progress and cancel. `done` or `failed` is called if the owner still exists;
        without `failed`, the user is told of an error."""
        return self._start(Task(owner, lane, done, failed), work)

    def write(
        self,
        owner: QObject,
        work: Callable[[Store, Progress], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> Task:
        """`run` on the one writer, in the order asked."""
        return self.run(owner, work, done, failed, Lane.WRITE)

    def _start(self, task: Task, work: Callable[[Store, Progress], object]) -> Task:
        if not self._closed:
            if task.lane not in self._lanes:
                self._lanes[task.lane] = ThreadPoolExecutor(1, task.lane.name.lower())
            self._pending.append(task)
            self._lanes[task.lane].submit(self._work, task, work)
        return task

    def _work(self, task: Task, work: Callable[[Store, Progress], object]) -> None:
        last_report = time.monotonic()

        def progress(stage: Message, fraction: float) -> None:
            nonlocal last_report
            if task.stopping.is_set():
                raise Cancelled
            if time.monotonic() - last_report > _REPORT_EVERY:
                last_report = time.monotonic()
                self.progressed.emit(task, stage, fraction)

        result, error = None, None
        try:
            if task.stopping.is_set():
                raise Cancelled
            with explained(self._path):
                if task.lane not in self._stores:
                    self._stores[task.lane] = attach(self._path)
                store = self._stores[task.lane]
                store.operator = self.operator or store.operator
                with (
                    store.reading() if task.is_look_up else nullcontext(),
                    store.stoppable(task.stopping.is_set),
                ):
                    result = work(store, progress)
        except Exception as raised:
            error = raised
        with suppress(RuntimeError):  # the window has gone
            self._finished.emit(task, result, error)

    def _deliver(self, task: Task, result: object, error: Exception | None) -> None:
        if self._closed:
            return
        self._pending.remove(task)
        self._latest = {key: other for key, other in self._latest.items() if other is not task}
        self.ended.emit(task)
        wanted = isValid(task.owner) and not task.is_dropped
        try:
            if error is None:
                if wanted and task.done:
                    task.done(result)
            elif wanted and task.failed:
                task.failed(error)
            elif not task.is_dropped:
                self.unhandled.emit(error)
        finally:
            if task.lane is Lane.WRITE and not self._closed:
                self.wrote.emit()

    def close(self) -> None:
        """Stop what is running, and close every connection."""
        self._closed = True
        for task in self._pending:
            task.cancel()
        for lane in self._lanes.values():
            lane.shutdown(cancel_futures=True)
        for store in self._stores.values():
            store.close()
        self._pending.clear()


class Reloading(QObject):
    """A long read that a dialog repeats as the file changes. Starting it again drops the one under way, and
    so does closing the dialog."""

    def __init__(
        self,
        tasks: Tasks,
        owner: QDialog,
        work: Callable[[Store, Progress], T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object],
        lane: Lane = Lane.JOB,
    ) -> None:
        super().__init__(owner)
        self._run = partial(tasks.run, owner, work, lane=lane)
        self._done, self._failed = done, failed
        self._task: Task | None = None
        owner.finished.connect(self.stop)

    def start(self) -> None:
        self.stop()
        self._task = self._run(self._done, self._failed)

    def stop(self) -> None:
        if self._task:
            self._task.drop()
            self._task = None
