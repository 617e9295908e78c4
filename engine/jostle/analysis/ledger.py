"""Weighing the memory that some objects keep alive, with what they share counted once."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import ModuleType

import numpy as np
import shapely

_SMALL = (int, float, str, bytes, type(None), np.generic)  # weighed with whatever holds them
_ENTRY = 240  # bytes that the ledger itself takes for an object
_COORDINATE = 64  # bytes inside GEOS, with a prepared index


@dataclass(slots=True)
class _Entry:
    thing: object  # held, so that its id stays its own
    size: int
    parts: list[int]
    holders: int = 1


class Ledger:
    """Counts references as Python does, so adding something costs only what is new in it."""

    def __init__(self) -> None:
        self.total = 0  # bytes
        self._entries: dict[int, _Entry] = {}

    def add(self, thing: object) -> None:
        """Hold something that is no part of another. Adding it twice changes nothing."""
        if id(thing) not in self._entries:
            self._add(thing, set())

    def discard(self, thing: object) -> None:
        waiting = [id(thing)] if id(thing) in self._entries else []
        while waiting:
            entry = self._entries[key := waiting.pop()]
            entry.holders -= 1
            if not entry.holders:
                del self._entries[key]
                self.total -= entry.size
                waiting += entry.parts

    def _add(self, thing: object, above: set[int]) -> None:
        above.add(id(thing))
        size, parts = _ENTRY + _own_size(thing), []
        for part in _parts_of(thing):
            if (entry := self._entries.get(id(part))) is not None:
                entry.holders += 1
            elif isinstance(part, _SMALL):
                size += sys.getsizeof(part)
                continue
            elif id(part) in above or callable(part) or isinstance(part, ModuleType):
                continue  # a cycle would never be freed, and code is not data
            else:
                self._add(part, above)
            parts.append(id(part))
        above.remove(id(thing))
        size += 40 * len(parts)
        self._entries[id(thing)] = _Entry(thing, size, parts)
        self.total += size


def _own_size(thing: object) -> int:
    if isinstance(thing, shapely.Geometry):
        return _COORDINATE * int(shapely.get_num_coordinates(thing))
    # An array that numba made does not own its data, and nothing else that can be seen does.
    if isinstance(thing, np.ndarray) and not isinstance(thing.base, np.ndarray | None):
        return sys.getsizeof(thing) + thing.nbytes
    return sys.getsizeof(thing)


def _parts_of(thing: object) -> Iterable[object]:
    if isinstance(thing, np.ndarray):
        return thing.flat if thing.dtype == object else (thing.base,)
    if isinstance(thing, Mapping):
        return (*thing, *thing.values())
    if isinstance(thing, tuple | list | set | frozenset):
        return thing
    return (getattr(thing, "__dict__", None),)
