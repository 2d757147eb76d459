"""Keeping Python's garbage collector from stalling the window.

A full collection holds the interpreter's lock while it walks every object, and modules and caches are most of them.
"""

import gc
import time

_SLOW_SECONDS = 0.02
_FULL = 2  # the oldest generation


class Collector:
    """What has outlived a slow collection is left out of later ones, until `sweep`."""

    def __init__(self) -> None:
        self._began = 0.0
        self._has_left_out = False

    def start(self) -> None:
        """All that exists now is taken to live for good."""
        gc.freeze()
        gc.callbacks.append(self._watch)
        gc.enable()

    def _watch(self, phase: str, details: dict[str, int]) -> None:
        if details["generation"] != _FULL:
            return
        if phase == "start":
            self._began = time.thread_time()
        elif time.thread_time() - self._began >= _SLOW_SECONDS:
            gc.freeze()
            self._has_left_out = True

    def sweep(self) -> None:
        """Frees the cycles that have been let go since they were left out. For when nobody waits for the window."""
        if self._has_left_out:
            gc.unfreeze()
            gc.collect()
            gc.freeze()
            self._has_left_out = False
