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

LONGEST_WAIT = 0.02  # seconds from a frame's start, as the window may itself be waiting for them
NICENESS = 5


class FramePriority:
    def __init__(self) -> None:
        self._until = self._began = self._ended = 0.0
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
        """Only after a rest half as long as the last frame, or slow frames would starve them."""
        now = time.perf_counter()
        if now - self._ended >= (self._ended - self._began) / 2:
            self._is_clear.clear()
            self._until = now + LONGEST_WAIT
        self._began = now

    def __exit__(self, *_: object) -> None:
        self._until, self._ended = 0.0, time.perf_counter()
        self._is_clear.set()

    def _begin_thread(self, *_: object) -> None:
        """The stepper runs little Python, and each wait of its own would slow the run."""
        if sys.platform == "linux":  # where each thread has a priority of its own
            with contextlib.suppress(OSError):
                usual = os.getpriority(os.PRIO_PROCESS, os.getpid())
                os.setpriority(os.PRIO_PROCESS, 0, usual + NICENESS)
        sys.settrace(None if threading.current_thread().name == StepThread.NAME else self._give_way)

    def _give_way(self, *_: object) -> None:
        if self._until and (left := self._until - time.perf_counter()) > 0:
            self._is_clear.wait(left)
