"""Threads whose work is given up when the user quits."""

import atexit
import threading
import time
import weakref
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from jostle.precompile import stop_compiling

Result = TypeVar("Result")

PATIENCE = 5.0  # seconds for them to finish the kernel that they are at

_threads: weakref.WeakSet[threading.Thread] = weakref.WeakSet()


def start_daemon(run: Callable[[], object], name: str | None = None) -> threading.Thread:
    thread = threading.Thread(target=run, name=name, daemon=True)
    thread.start()
    _threads.add(thread)
    return thread


def on_thread(work: Callable[[], Result]) -> Future[Result]:
    """A fault in the work is raised only for whoever asks for its result."""
    result: Future[Result] = Future()

    def run() -> None:
        try:
            result.set_result(work())
        except Exception as error:
            result.set_exception(error)

    start_daemon(run)
    return result


@atexit.register
def _wind_down() -> None:
    """Python can crash if it takes itself apart under a thread that is still compiling."""
    stop_compiling()
    deadline = time.monotonic() + PATIENCE
    for thread in [*_threads]:
        thread.join(max(deadline - time.monotonic(), 0))
