"""Letting daemon threads out of the compiler once the process is ending."""

import threading

is_exiting = threading.Event()


def end_if_exiting() -> None:
    """`SystemExit` ends a thread without a word, and numba lets it through."""
    if is_exiting.is_set() and threading.current_thread().daemon:
        raise SystemExit
