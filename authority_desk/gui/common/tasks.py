"""All background work. The window never waits: work runs in a lane and hands back a result or an error.

Each lane is one thread. All but `LOCAL` have their own `Desk`, and nothing else in the window has one. There is one
writer, and a look-up that a newer one has overtaken is dropped.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import Any, TypeVar, cast

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDialog
from shiboken6 import isValid

from authority_desk.desk.api import Desk
from authority_desk.desk.files import Address, Disconnected, PasswordNeeded, attach
from authority_desk.gui.widgets.type_ahead import TypeAhead
from authority_desk.messages import Message
from authority_desk.progress import Cancelled, Progress

T = TypeVar("T")
_REPORT_EVERY = 0.05  # seconds
_CLOSING_SECONDS = 0.5  # for the connections of a shared file, whose server may never answer


class Offline(Disconnected):
    """In place of each task's own account of a lost connection, which the window gives once."""

    def __init__(self) -> None:
        super().__init__(
            "Not connected to the server. Try again when the connection is back.",
            "サーバーに接続できないため、実行していません。接続が戻ってからやり直してください。",
        )


class Lane(Enum):
    FOREGROUND = auto()  # reads by key, which the user is waiting for
    WATCH = auto()  # looking for changes, keeping the draft, and holding a shared file's claims
    SEARCH = auto()
    COUNT = auto()  # counting a search's hits, for which its first page does not wait
    CHECK = auto()
    READINGS = auto()  # may wait for the dictionaries
    JOB = auto()  # long reads
    BACKUP = auto()
    NETWORK = auto()
    WRITE = auto()
    LOCAL = auto()  # has no desk, and so never waits for a server


@dataclass(eq=False)
class Task:
    owner: QObject
    lane: Lane
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object] | None
    is_look_up: bool = False
    is_dropped: bool = False
    holds_keys: bool = False
    must_finish: bool = False  # even if the window closes first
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
    disconnected = Signal(object)  # the Refusal of a task that could not reach the shared file
    _finished = Signal(object, object, object)

    def __init__(self, desk: Desk) -> None:
        """`desk` becomes that of the WATCH lane. The other lanes open their own when they are first used."""
        super().__init__()
        self._location, self._operator = desk.location, desk.operator
        self.is_offline = False  # then only the WATCH lane tries the server, and other tasks fail at once
        self._lanes: dict[Lane, ThreadPoolExecutor] = {}
        self._desks = {Lane.WATCH: desk}
        self._type_ahead = TypeAhead(self)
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
        work: Callable[[Desk], T],
        done: Callable[[T], object],
        lane: Lane = Lane.CHECK,
        failed: Callable[[Exception], object] | None = None,
    ) -> Task:
        """A short read. Only the owner's latest on this topic is answered."""
        task = Task(owner, lane, done, failed, is_look_up=True)
        if overtaken := self._latest.get((id(owner), topic)):
            overtaken.drop()
        self._latest[id(owner), topic] = task
        return self._start(task, lambda desk, _: work(desk))

    def fetch(
        self,
        owner: QObject,
        topic: str,
        work: Callable[[Desk], T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """A look-up that decides what the next key means, such as opening a record or a dialog. Keys wait for it."""
        self.hold_keys_for(self.look_up(owner, topic, work, done, Lane.FOREGROUND, failed))

    def run(
        self,
        owner: QObject,
        work: Callable[[Desk, Progress], T],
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
        work: Callable[[Desk, Progress], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> Task:
        """`run` on the one writer, in the order asked."""
        return self.run(owner, work, done, failed, Lane.WRITE)

    def run_locally(self, owner: QObject, work: Callable[[], T], done: Callable[[T], object]) -> None:
        """Work that needs no desk. It is finished even if the window closes, and a failure is passed over."""
        task = Task(owner, Lane.LOCAL, done, lambda _: None, must_finish=True)
        self._start(task, lambda *_: work())

    def hold_keys_for(self, task: Task) -> None:
        """What is typed from now on waits until the task's `done` has been called. If it fails, that is dropped."""
        if task in self._pending and not task.holds_keys:
            task.holds_keys = True
            self._type_ahead.hold()

    def _start(self, task: Task, work: Callable[[Desk, Progress], object]) -> Task:
        if not self._closed:
            self._pending.append(task)
            self._thread(task.lane).submit(self._work, task, work)
        return task

    def _thread(self, lane: Lane) -> ThreadPoolExecutor:
        if lane not in self._lanes:
            self._lanes[lane] = ThreadPoolExecutor(1, lane.name.lower())
        return self._lanes[lane]

    def _desk_of(self, lane: Lane) -> Desk:
        if self.is_offline and lane is not Lane.WATCH:
            raise Offline
        if lane not in self._desks:
            self._desks[lane] = attach(self._location, self._operator)
        return self._desks[lane]

    def _work(self, task: Task, work: Callable[[Desk, Progress], object]) -> None:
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
            if task.lane is Lane.LOCAL:
                result = work(cast(Desk, None), progress)
            else:
                desk = self._desk_of(task.lane)
                with (
                    desk.reading() if task.is_look_up else nullcontext(),
                    desk.stoppable(task.stopping.is_set),
                ):
                    result = work(desk, progress)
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
        if isinstance(error, Disconnected | PasswordNeeded) and not isinstance(error, Offline):
            self.disconnected.emit(error)
            if task.lane is not Lane.WRITE:  # a write's own message says whether it may have gone through
                error = Offline()
        is_unasked = task.is_look_up and not task.holds_keys
        wanted = isValid(task.owner) and not task.is_dropped
        try:
            if error is None:
                if wanted and task.done:
                    task.done(result)
            elif wanted and task.failed:
                task.failed(error)
            elif not (task.is_dropped or (is_unasked and isinstance(error, Offline))):
                self.unhandled.emit(error)
        finally:
            if task.lane is Lane.WRITE and not self._closed:
                self.wrote.emit()
            if task.holds_keys and not self._closed:
                self._type_ahead.release(replay=error is None or task.is_dropped)

    def close(self) -> None:
        """Stop what is running, and close every connection."""

        def close_desk(lane: Lane) -> None:
            if lane in self._desks:
                self._desks.pop(lane).close()

        self._closed = True
        for task in self._pending:
            if not task.must_finish:
                task.cancel()
            if task.holds_keys:
                self._type_ahead.release(replay=False)
        self._pending.clear()
        closing = [self._thread(lane).submit(close_desk, lane) for lane in {*self._lanes, Lane.WATCH}]
        is_shared = isinstance(self._location, Address)
        wait(closing, _CLOSING_SECONDS if is_shared else None)
        for lane in list(self._lanes):
            self._lanes.pop(lane).shutdown(wait=lane is Lane.LOCAL or not is_shared)


class Reloading(QObject):
    """A long read that a dialog repeats as the file changes. Starting it again drops the one under way, and
    so does closing the dialog."""

    def __init__(
        self,
        tasks: Tasks,
        owner: QDialog,
        work: Callable[[Desk, Progress], T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object],
    ) -> None:
        super().__init__(owner)
        self._run = partial(tasks.run, owner, work, lane=Lane.JOB)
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
