"""A change to a run that is worked out on another thread, while the run waits for it."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from jostle import LevelError, Simulation

_thread = ThreadPoolExecutor(1, "jostle-change")  # starting one for each would hold up a frame


class DeferredChange:
    def __init__(
        self,
        sims: Sequence[Simulation],
        change: Callable[[Simulation], object],
        refused: Callable[[LevelError], object],
    ) -> None:
        self.change, self.refused = change, refused
        self.before = [sim.copy() for sim in sims]
        self._after: Future[list[Simulation]] | None = None

    @property
    def is_done(self) -> bool:
        return self._after is not None and self._after.done()

    def begin(self) -> Future[list[Simulation]]:
        self._after = self._after or _thread.submit(self._work)
        return self._after

    def result(self) -> list[Simulation] | None:
        """The changed copies, once they are ready. After an error there are none."""
        try:
            return self.begin().result()
        except Exception:
            return None  # the window makes the change itself, and so gets the error

    def _work(self) -> list[Simulation]:
        sims = [sim.copy() for sim in self.before]
        for sim in sims:
            self.change(sim)
        return sims
