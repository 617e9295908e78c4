"""Progress on standard error: a bar at a terminal, and an occasional line in a log."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

_LOG_EVERY = 5.0  # s

Show = Callable[[float | None, str], None]


@contextmanager
def progress(first: str) -> Iterator[Show]:
    """Yields a function that takes the share done, if known, and a few words."""
    if not sys.stderr.isatty():
        logged = time.monotonic()

        def log(_: float | None, words: str) -> None:
            nonlocal logged
            if time.monotonic() - logged > _LOG_EVERY:
                logged = time.monotonic()
                typer.echo(words, err=True)

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(first, total=None)
        yield lambda share, words: bar.update(
            task, total=None if share is None else 1, completed=share, description=words
        )


@contextmanager
def stop_requests() -> Iterator[threading.Event]:
    """Turn the first Ctrl+C or `kill` into a flag, so that files are closed between steps."""
    asked = threading.Event()

    def ask(*_: object) -> None:
        if asked.is_set():
            raise KeyboardInterrupt
        asked.set()

    before = {number: signal.signal(number, ask) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield asked
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
