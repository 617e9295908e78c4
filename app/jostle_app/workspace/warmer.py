"""Getting the other models ready behind the scenes, so that a switch of model never stalls."""

from collections.abc import Callable, Sequence
from functools import partial

import jostle
from jostle import Level
from jostle.model import definitions
from jostle_app.workspace.daemons import on_thread


class Warmer:
    """Other processes compile whatever is missing, and a thread loads it here.

    A fault in that is dropped. The model then compiles when it is first used, and reports it.
    """

    def __init__(self) -> None:
        self._level: Callable[[], Level | None] = lambda: None
        self._cold: set[str] = set()
        self._hurried: set[str] = set()
        self._is_started = False
        self._waiting: tuple[Sequence[str], Callable[[], object]] | None = None

    def hold(self) -> None:
        """Count no model as ready, until `start`."""
        self._cold = set(jostle.models())

    def start(self, ready: str, level: Callable[[], Level]) -> None:
        """A model that is asked for early waits only for what the `level` then needs."""
        self._level = level
        self._cold, self._is_started = set(jostle.models()) - {ready}, True
        on_thread(self._warm_all)

    def when_ready(self, models: Sequence[str], then: Callable[[], object]) -> bool:
        """Call `then` now if it would not stall, and otherwise later. The latest request wins."""
        self._waiting = (models, then)
        return self.poll()

    def poll(self, _seconds: float = 0.0) -> bool:
        if self._waiting is None:
            return False
        if lacking := self._cold.intersection(self._waiting[0]):
            if self._is_started and (names := lacking - self._hurried):
                self._hurried |= names  # they need not wait their turn
                on_thread(partial(self._warm, names, self._level()))
            return False
        then, self._waiting = self._waiting[1], None
        then()
        return True

    def _warm(self, names: set[str], level: Level | None) -> None:
        try:
            jostle.warm_up(None, sorted(names), level=level)
        finally:
            self._cold.difference_update(names)

    def _warm_all(self) -> None:
        names, titles = list(definitions()), [each.title for each in definitions().values()]

        def progress(_share: float, coming: str) -> None:
            self._cold.difference_update(
                names[: titles.index(coming)] if coming in titles else names
            )

        try:
            jostle.warm_up(progress)
        finally:
            self._cold.clear()
