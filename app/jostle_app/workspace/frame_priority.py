"""Letting the window's thread finish a frame before other threads go on.

Python has no priorities. A thread that works out new routes would take the interpreter each time
that the window lets go of it, which is at every call of a kernel, and make a frame three times as
long. So other threads stand still, at their next call of a function, while a frame is drawn.
"""

import contextlib
import os
import sys
import threading
import time
from collections.abc import Iterator

from jostle_app.workspace.step_thread import StepThread

LONGEST_WAIT = 0.04  # seconds from a frame's start, as the window may itself be waiting for them
REPAID = 0.5  # of the time that they stood still, which the window then leaves to them
NICENESS = 5


class FramePriority:
    def __init__(self) -> None:
        self.rest = 0.0  # seconds to leave before the next frame, or slow ones would starve them
        self._until = self._held_since = 0.0
        self._is_clear = threading.Event()

    @contextlib.contextmanager
    def over_new_threads(self) -> Iterator[None]:
        """Those that are started meanwhile give way. A debugger's own tracing is left alone."""
        usual = threading.gettrace()
        threading.settrace(usual or self._begin_thread)
        try:
            yield
        finally:
            threading.settrace(usual)

    def __enter__(self) -> None:
        self._is_clear.clear()
        self._until, self._held_since = time.perf_counter() + LONGEST_WAIT, 0.0

    def __exit__(self, *_: object) -> None:
        ended, self._until = min(time.perf_counter(), self._until), 0.0
        self.rest = REPAID * (ended - self._held_since) if self._held_since else 0.0
        self._is_clear.set()

    def _begin_thread(self, *_: object) -> None:
        """The stepper runs little Python, and each wait of its own would slow the run."""
        if sys.platform == "linux":  # where each thread has a priority of its own
            with contextlib.suppress(OSError):
                usual = os.getpriority(os.PRIO_PROCESS, os.getpid())
                os.setpriority(os.PRIO_PROCESS, 0, usual + NICENESS)
        sys.settrace(None if threading.current_thread().name == StepThread.NAME else self._give_way)

    def _give_way(self, *_: object) -> None:
        if (until := self._until) and (now := time.perf_counter()) < until:
            self._held_since = self._held_since or now
            self._is_clear.wait(until - now)
