"""Slow looks at a run, taken off the window's thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

Result = TypeVar("Result")


class BackgroundJobs:
    """`work` may only read what never changes, such as a simulation that is shown.

    Until `start` is called, as in tests, it is done on the spot.
    """

    def __init__(self) -> None:
        self._threads: ThreadPoolExecutor | None = None
        self._waiting: dict[object, tuple[Callable[[], Any], Callable[[Any], object]]] = {}
        self._jobs: dict[object, tuple[Future[Any], Callable[[Any], object]]] = {}

    @property
    def is_busy(self) -> bool:
        return bool(self._jobs or self._waiting)

    @property
    def has_results(self) -> bool:
        return any(job.done() for job, _ in self._jobs.values())

    def is_at(self, key: object) -> bool:
        """Whether work with this key is under way."""
        return key in self._jobs or key in self._waiting

    def start(self) -> None:
        self._threads = ThreadPoolExecutor(2, thread_name_prefix="jostle-background")

    def close(self) -> None:
        threads, self._threads = self._threads, None
        if threads:
            threads.shutdown(wait=False, cancel_futures=True)
        self._jobs.clear()
        self._waiting.clear()

    def submit(
        self, key: object, work: Callable[[], Result], then: Callable[[Result], object]
    ) -> bool:
        """Do `work`, and give its result to `then` on the window's thread, in a later frame.

        While work with the same key is under way, do nothing and return False: ask again later.
        """
        if self.is_at(key):
            return False
        if self._threads:
            self._waiting[key] = work, then
        else:
            then(work())
        return True

    def begin(self) -> None:
        """Start on what this frame has submitted."""
        while self._threads and self._waiting:
            key, (work, then) = self._waiting.popitem()
            self._jobs[key] = self._threads.submit(work), then

    def poll(self) -> None:
        """Hand over the results that are ready."""
        ready = [key for key, (job, _) in self._jobs.items() if job.done()]
        for key in ready:
            job, then = self._jobs.pop(key)
            then(job.result())
