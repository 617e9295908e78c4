"""Workers that go through all that a window will ask for, before it asks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from jostle.precompile.workers import Order, Workers
from jostle.support.errors import LevelError
from jostle.support.folders import cache_folder

if TYPE_CHECKING:
    from jostle.level.model_choice import ModelChoice
    from jostle.level.schema import Level

_NICENESS = 10  # the window comes first, and so do workers on a model that the user waits for
_ahead: list[Workers] = []


def expect_first_start() -> bool:
    """Start workers if the cache is empty, which is a sign that can be had without the compiler."""
    is_empty = not any(cache_folder().glob("kernels/*"))
    if is_empty:
        _workers()
    return is_empty


def compile_ahead(level: Level, model: str | ModelChoice | None, extra: str) -> None:
    """Begin on this level under its model, and go on to everything else. Only one call counts."""
    # Imported late, as the workers can be starting meanwhile.
    from jostle.model.catalogue import name_and_preset
    from jostle.model.definition import definitions
    from jostle.precompile.features import features_of

    try:
        name, _ = name_and_preset(model or level.model)
    except LevelError:
        return  # the run says what is wrong
    if not _workers().orders:
        first = Order([name] * (name in definitions()), features_of(level))
        _workers().give([first, Order(None, features_of(None))], extra)


def _workers() -> Workers:
    if not _ahead:
        _ahead.append(Workers(_NICENESS))
    return _ahead[0]


def workers_ahead(order: Order) -> Workers | None:
    return next((workers for workers in _ahead if order in workers.orders), None)
