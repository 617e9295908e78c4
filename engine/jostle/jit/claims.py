"""Who compiles a kernel that several processes want: the first to claim it.

The others wait and then load it or, if they have other work, are told to get on with that.
"""

import contextlib
import threading
from collections.abc import Iterator
from contextvars import ContextVar
from enum import Enum
from pathlib import Path

import filelock

_LONGEST_WAIT = 120.0  # s, after which the other process is taken to be stuck


class IfMissing(Enum):
    COMPILE = 0  # or wait for whoever is at it
    SKIP_IF_CLAIMED = 1
    SKIP = 2


class Skipped(BaseException):
    """Not an `Exception`, which numba would take for a mistake in the kernel."""


class _Thread(threading.local):
    def __init__(self) -> None:
        self.claims: list[filelock.BaseFileLock] = []


_thread = _Thread()
_rule = ContextVar("if_missing", default=IfMissing.COMPILE)


@contextlib.contextmanager
def if_missing(rule: IfMissing) -> Iterator[None]:
    """What to do about a kernel that is not in the cache, here and in copies of this context."""
    before = _rule.set(rule)
    try:
        yield
    finally:
        _rule.reset(before)


@contextlib.contextmanager
def compilation() -> Iterator[None]:
    """Claims that are made inside end with it."""
    held = len(_thread.claims)
    try:
        yield
    finally:
        while len(_thread.claims) > held:
            _thread.claims.pop().release()


def claim(path: Path) -> None:
    """Become the one who writes this file, or raise `Skipped`. Callees are always waited for."""
    if _rule.get() is IfMissing.SKIP:
        raise Skipped
    waits = _rule.get() is IfMissing.COMPILE or bool(_thread.claims)
    try:
        lock = filelock.FileLock(path.parent.with_name("claims") / path.name)
        lock.acquire(_LONGEST_WAIT if waits else 0, 0.02)
        _thread.claims.append(lock)
    except filelock.Timeout:
        if not waits:
            raise Skipped from None
    except (OSError, NotImplementedError):
        pass  # with no cache, or no locks on its disk, each compiles for itself
