"""Compiling in several processes, as numba does it on one core.

Each works through the same jobs, and passes over those that another is at. Starting them imports
little, so that they can be at work while a window is still loading.
"""

import atexit
import contextlib
import gc
import json
import os
import pkgutil
import subprocess
import sys
import threading
from collections.abc import Sequence
from typing import NamedTuple

from jostle.support.machine import usable_cores

_MOST_WORKERS = 6  # with more, all wait for the routes, whose kernels come one after another
_NICENESS = 10  # the window comes first


class Order(NamedTuple):
    """What `stages` is to be asked for."""

    models: list[str] | None
    features: list[str]


class Workers:
    """They fill their orders in turn. Where no process can be started, nothing is waited for."""

    def __init__(self, orders: Sequence[Order], errand: str = "") -> None:
        """`errand` is a further function that compiles something, as 'module:name'."""
        self.orders, self._reading = list(orders), threading.Lock()
        self._reached: dict[subprocess.Popen[str], tuple[float, ...]] = {}
        paths = os.pathsep.join(filter(None, sys.path))
        variables = os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"}
        count, nowhere = min(usable_cores(), _MOST_WORKERS), subprocess.DEVNULL
        atexit.register(self.close)
        with contextlib.suppress(OSError):
            for number in range(count):
                brief = json.dumps([number, self.orders, errand * (number == count - 1)])
                # Not through `multiprocessing`, which would run the caller's script again.
                worker = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__, brief], env=variables, text=True,
                    stdin=nowhere, stdout=subprocess.PIPE, stderr=nowhere,
                )  # fmt: skip
                self._reached[worker] = ()

    def wait_for(self, order: Order, stage: int) -> None:
        """Until each has got through that stage, or has ended."""
        with self._reading:
            for worker in self._reached:
                assert worker.stdout
                while self._reached[worker] < (self.orders.index(order), stage):
                    line = "" if worker.stdout.closed else worker.stdout.readline()
                    self._reached[worker] = tuple(map(float, (line or "inf").split()))

    def close(self) -> None:
        atexit.unregister(self.close)
        for worker in self._reached:
            worker.kill()
        with self._reading:
            for worker in self._reached:
                with worker:  # which closes its pipe, and waits for it to end
                    pass


def _work(number: int, orders: list[Order], errand: str) -> None:
    """A line tells of each stage that is done. With nobody to read it, the worker ends."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    gc.disable()  # it lives for seconds, and keeps nearly all that it makes
    report, sys.stdout = sys.stdout, sys.stderr  # a module may greet whoever imports it
    sys.modules["scipy.linalg"] = None  # type: ignore[assignment]  # numba would load it for nothing
    from jostle.jit.claims import IfMissing
    from jostle.precompile.stages import do, stages

    if errand:
        pkgutil.resolve_name(errand)()
    for place, order in enumerate(orders):
        for count, stage in enumerate(stages(*order)):
            for _ in range(2):  # the second time, for what was left by one who had moved on
                # Neighbouring kernels share helpers, which each process compiles for itself.
                if do(stage.jobs, IfMissing.SKIP_IF_CLAIMED, from_last=number % 2 == 1):
                    break
            print(place, count, file=report, flush=True)
    os._exit(0)  # taking all those objects apart would hold up whoever has the other cores


if __name__ == "__main__":
    _work(*json.loads(sys.argv[1]))
