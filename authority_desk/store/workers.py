"""Sharing a long run of pure work among other processes.

Not `concurrent.futures.ProcessPoolExecutor`. Forking is unsafe beside Qt's threads and an open SQLite file, and its
other ways to start a worker import the caller's main script again: a script that calls `Desk` or `cli.main` without a
`__main__` guard would repeat its own work in each worker. Its workers also outlive a parent that is killed. These
import only this module, read their work from a pipe, and end when that closes.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, suppress
from itertools import chain, cycle, islice
from typing import IO, Generic, NamedTuple, TypeVar, cast

from authority_desk import delegation

A = TypeVar("A")
R = TypeVar("R")

_MOST_WORKERS = 2  # each takes about 100 MB, and the one writer could barely keep a third busy
_BATCHES_ALONE = 8  # a job of no more is done here: workers would save no more time than they need to start
_BATCHES_AHEAD = 4  # for each worker
_PATIENCE_SECONDS = 0.02
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_START_IN_BUNDLE = "--worker"  # a built program takes no code to run; see tools/program/start.py


class _Question(NamedTuple):
    """What a worker sends in place of a result, when it needs its parent to make a call."""

    call: Callable[[], object]


def _send(pipe: IO[bytes], value: object) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()


def _ask_parent(call: Callable[[], object]) -> object:
    _send(sys.stdout.buffer, _Question(call))
    return pickle.load(sys.stdin.buffer)


def serve() -> None:
    """A worker's life."""
    gc.set_threshold(50_000)  # its caches live long, and it makes few cycles
    delegation.ask_parent = _ask_parent
    while True:
        function, batch = pickle.load(sys.stdin.buffer)
        _send(sys.stdout.buffer, function(batch))


def _command() -> list[str]:
    if getattr(sys, "frozen", False):
        return [sys.executable, _START_IN_BUNDLE]
    return [sys.executable, "-c", _START, *map(str, sys.path)]


class _Worker(Generic[A, R]):
    """A process, and the thread that waits for it. If the process fails the thread does its work, so that
    an error in the work itself is raised here."""

    def __init__(self, function: Callable[[A], R]) -> None:
        self._function = function
        self._thread = ThreadPoolExecutor(1, "worker")
        self._is_closed = False
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(
                _command(),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    def submit(self, batch: A) -> "Future[R]":
        return self._thread.submit(self._work, batch)

    def _work(self, batch: A) -> R:
        process = self._process
        if process and process.stdin and process.stdout:
            try:
                _send(process.stdin, (self._function, batch))
                while isinstance(answer := pickle.load(process.stdout), _Question):
                    _send(process.stdin, answer.call())
                return cast(R, answer)
            except (OSError, EOFError, pickle.UnpicklingError):
                if self._is_closed:
                    raise
                self._process = None
                _end(process)
        return self._function(batch)

    def close(self) -> None:
        self._is_closed = True
        if process := self._process:
            process.kill()
        self._thread.shutdown(cancel_futures=True)
        if process:
            _end(process)


def _end(process: "subprocess.Popen[bytes]") -> None:
    # Closing its input flushes it, which fails when nobody reads.
    with suppress(OSError), process:
        process.kill()


def _worker_count() -> int:
    if not sys.executable:
        return 0
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS) if cores > 1 else 0


def _awaited(future: "Future[R]", meanwhile: Callable[[], None]) -> R:
    while not wait([future], _PATIENCE_SECONDS).done:
        meanwhile()
    return future.result()


def _results(
    function: Callable[[A], R], batches: Iterator[A], meanwhile: Callable[[], None]
) -> Generator[R, None, None]:
    count = _worker_count()
    first = list(islice(batches, _BATCHES_ALONE + 1))
    if not count or len(first) <= _BATCHES_ALONE:
        for batch in chain(first, batches):
            meanwhile()
            yield function(batch)
        return
    with ExitStack() as stack:
        workers = [stack.enter_context(closing(_Worker(function))) for _ in range(count)]
        waiting: deque[Future[R]] = deque()
        for worker, batch in zip(cycle(workers), chain(first, batches)):
            waiting.append(worker.submit(batch))
            if len(waiting) >= count * _BATCHES_AHEAD:
                yield _awaited(waiting.popleft(), meanwhile)
        while waiting:
            yield _awaited(waiting.popleft(), meanwhile)


def shared(
    function: Callable[[A], R], batches: Iterable[A], meanwhile: Callable[[], None] = lambda: None
) -> "closing[Generator[R, None, None]]":
    """`with shared(function, batches) as results` gives what `map` would, in order. The batches are drawn
    in the caller's thread, a few ahead of the results. The function and its values must pickle. `meanwhile` is called
    while a result is awaited, and may raise to stop the work."""
    return closing(_results(function, iter(batches), meanwhile))
