"""Workers that go through all that a window will ask for, before it asks."""

from collections.abc import Sequence

from jostle.level.model_choice import ModelChoice
from jostle.level.schema import Level
from jostle.model.catalogue import name_and_preset
from jostle.model.definition import definitions
from jostle.precompile.features import features_of
from jostle.precompile.workers import Order, Workers
from jostle.support.errors import LevelError
from jostle.support.folders import cache_folder

_NICENESS = 10  # the window comes first, and so do workers on a model that the user waits for
_ahead: list[Workers] = []


def is_cache_empty() -> bool:
    """A sure sign of a first start, and one that can be had without the compiler."""
    return not any(cache_folder().glob("kernels/*"))


def compile_ahead(level: Level, model: str | ModelChoice | None, extras: Sequence[str]) -> None:
    """Begin on this level under its model, and go on to everything else. Only one call counts."""
    if _ahead:
        return
    try:
        name, _ = name_and_preset(model or level.model)
    except LevelError:
        return  # the run says what is wrong
    first = Order([name] * (name in definitions()), features_of(level))
    _ahead.append(Workers([first, Order(None, features_of(None))], extras, _NICENESS))


def workers_ahead(order: Order) -> Workers | None:
    return next((workers for workers in _ahead if order in workers.orders), None)
