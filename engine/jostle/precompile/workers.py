"""Compiling in several processes, as numba does it on one core.

Each works through the same jobs, and passes over those that another is at. Starting them imports
little and needs no orders yet, so that they can load the compiler while a window reads its level.
"""

import atexit
import contextlib
import gc
import json
import os
import pkgutil
import signal
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from jostle.jit.exiting import is_exiting
from jostle.support.machine import usable_cores

_MOST_WORKERS = 6  # with more, all wait for the routes, whose kernels come one after another
_CAN_FORK = sys.platform == "linux"  # elsewhere system libraries do not survive it
_open: set["Workers"] = set()


class Order(NamedTuple):
    """What `stages` is to be asked for."""

    models: list[str] | None
    features: list[str]


class Workers:
    """They fill their orders in turn. Where no process can be started, nothing is waited for."""

    def __init__(self, niceness: int = 0) -> None:
        self.orders: list[Order] = []
        self._count = min(usable_cores(), _MOST_WORKERS)
        self._processes: list[subprocess.Popen[bytes]] = []
        self._heard: Counter[str] = Counter()
        self._reading = threading.Lock()
        paths = os.pathsep.join(filter(None, sys.path))
        variables = os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"}
        numbers, (news, reports) = [*range(self._count)], os.pipe()
        self._news = os.fdopen(news)
        _open.add(self)
        with contextlib.suppress(OSError), os.fdopen(reports, "wb") as pipe:
            for share in [numbers] if _CAN_FORK else [[number] for number in numbers]:
                # Not through `multiprocessing`, which would run the caller's script again.
                brief = json.dumps([share, numbers[-1], niceness])
                command = [sys.executable, "-P", "-m", __name__, brief]
                process = subprocess.Popen(
                    command, env=variables, process_group=0 if _CAN_FORK else None,
                    stdin=subprocess.PIPE, stdout=pipe, stderr=subprocess.DEVNULL,
                )  # fmt: skip
                self._processes.append(process)

    def give(self, orders: Sequence[Order], extra: str | None = None) -> None:
        """Only once. `extra`, as 'module:name', is a function to call after the first order."""
        self.orders = list(orders)
        for process in self._processes:
            assert process.stdin
            with contextlib.suppress(OSError), process.stdin as pipe:
                pipe.write(json.dumps([orders, extra]).encode())

    def wait_for(self, order: Order, stage: int) -> None:
        """Until each has got through that stage, or all have ended."""
        wanted = f"{self.orders.index(order)} {stage}\n"
        with self._reading:
            while self._heard[wanted] < self._count and not self._news.closed:
                if not (line := self._news.readline()):
                    self._end()
                self._heard[line] += 1

    def close(self) -> None:
        _open.discard(self)
        self._kill()  # so that whoever is waiting for news stops
        with self._reading:
            self._end()

    def _kill(self) -> None:
        for process in self._processes:
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL) if _CAN_FORK else process.kill()

    def _end(self) -> None:
        self._news.close()
        while self._processes:
            with self._processes.pop():  # leaving closes its pipe, and waits for it
                pass


@atexit.register
def stop_compiling() -> None:
    """For a process that is ending: end its workers, and let no daemon thread begin a kernel."""
    is_exiting.set()
    for workers in [*_open]:
        workers.close()


def _work(numbers: list[int], last: int, niceness: int) -> None:
    """A line tells of each stage that is done. With nobody to read it, the worker ends."""
    if hasattr(os, "nice"):
        os.nice(niceness)
    gc.disable()  # it lives for seconds, and keeps nearly all that it makes
    sys.stdout = sys.stderr  # a module may greet whoever imports it
    sys.modules["scipy.linalg"] = None  # type: ignore[assignment]  # numba loads it for nothing
    from jostle.jit.internals import prepare_compiler
    from jostle.precompile.stages import share_in, stages

    prepare_compiler()
    orders, extra = json.load(sys.stdin)
    plans = [list(stages(*order)) for order in orders]
    gc.freeze()
    while len(numbers) > 1:  # only now, so that they share the second that it took to get here
        numbers = numbers[:1] if os.fork() else numbers[1:]
    # Whoever waits will meet any fault too, and report it.
    for place, plan in enumerate(plans):
        for count, stage in enumerate(plan):
            with contextlib.suppress(Exception):
                share_in(stage, numbers[0])
            os.write(1, f"{place} {count}\n".encode())
        if extra and not place and numbers == [last]:
            with contextlib.suppress(Exception):
                pkgutil.resolve_name(extra)()


if __name__ == "__main__":
    _work(*json.loads(sys.argv[1]))
    os._exit(0)  # taking all those objects apart would only keep a core busy
