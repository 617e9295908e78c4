"""A term's force against distance, measured on a test bench and not read from a formula."""

import functools
import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jostle.analysis.probes import alone, copies
from jostle.analysis.rerun import forces_on_probes
from jostle.arrays import Floats
from jostle.level.checking import validated
from jostle.level.schema import Level
from jostle.model.model import Model
from jostle.simulation import Simulation
from jostle.stepping.state import State

_FURTHEST = 20.0  # m
_DISTANCES = np.geomspace(0.15, _FURTHEST, 200)
_SPEEDS = np.linspace(0, 3, 61)
_ASKEW = math.radians(5)  # dead ahead, nothing would slide or swerve
_FLAT = 0.01  # N


def _box(left: float) -> dict[str, Any]:
    return {"polygon": [[left, -1], [left + 1, -1], [left + 1, 1], [left, 1]]}


# The walker comes along the x axis toward the origin, where each bench has one thing.
_WALKER = {"positions": [[-_FURTHEST, 0]]}
_EMPTY: dict[str, Any] = {"crowds": [_WALKER], "exits": [_box(2 * _FURTHEST)]}
_BENCHES: dict[str, dict[str, Any]] = {
    "person": {"crowds": [_WALKER, {"positions": [[0, 0]], "speed": 0}]},
    "wall": {"walls": [{"points": [[0, -10], [0, 10]], "thickness": 0}]},
    "sign": {"signs": [{"position": [0, 0], "facing": 180}]},
    "panic source": {"panic": [{"position": [0, 0]}]},
    "exit": {"exits": [_box(0)]},
}


class Curve(NamedTuple):
    against: str  # "speed", or what the distance is to
    x: Floats  # m/s, or m from the walker's centre
    newtons: Floats  # the force's size; negative where it pulls on, not holds back


def term_curves(model: Model, name: str) -> list[Curve]:
    """What each thing adds to a term as someone walks up to it; none if nothing does.

    A term that acts on someone alone, by their speed, is given against that.
    """
    model = alone(model, name)
    terms = tuple(replace(active, acts_on=(), reacts_to=()) for active in model.terms)
    model = replace(model, terms=terms, route="straight")
    by_speed = _measure(None, model, name, np.full(len(_SPEEDS), _FURTHEST), _SPEEDS)
    if np.ptp(by_speed, axis=0).max() > _FLAT:
        return [Curve("speed", _SPEEDS, _signed(by_speed))]
    alone_there = _measure(None, model, name, _DISTANCES)
    curves = []
    for bench in _BENCHES:
        forces = _measure(bench, model, name, _DISTANCES)
        if np.abs(forces - alone_there).max() > _FLAT:
            curves.append(_trimmed(bench, forces - alone_there * (bench != "exit"), model))
    return [curve for curve in curves if len(curve.x)]


def _trimmed(bench: str, forces: Floats, model: Model) -> Curve:
    """From where cores would touch to a little beyond where the force has died away."""
    nearest = model.body.values["core"] * (2 if bench == "person" else 1)
    x, newtons = _DISTANCES[nearest <= _DISTANCES], _signed(forces)[nearest <= _DISTANCES]
    felt = x[np.abs(newtons) > 0.005 * np.abs(newtons).max()]
    shown = x <= 1.25 * felt.max(initial=0)
    return Curve(bench, x[shown], newtons[shown])


def _signed(forces: Floats) -> Floats:
    sizes = np.hypot(*forces.T)
    signed: Floats = np.where(forces[:, 0] > 0.5 * sizes, -sizes, sizes)
    return signed


def _measure(
    bench: str | None, model: Model, name: str, distances: Floats, speeds: Floats | None = None
) -> Floats:
    state = _bench(bench)._replace(model=model)
    walkers = copies(state.keeping(np.array([0])).people, np.outer(distances, (-1, 0)))
    heading = np.tile((math.cos(_ASKEW), math.sin(_ASKEW)), (len(distances), 1))
    velocity = heading * walkers.speed[:, None] if speeds is None else np.outer(speeds, (1, 0))
    others = state.keeping(np.arange(1, len(state.people.id)))
    return forces_on_probes(others, walkers._replace(heading=heading, velocity=velocity), name)


@functools.cache
def _bench(name: str | None) -> State:
    level = validated(Level, {**_EMPTY, **(_BENCHES[name] if name else {})})
    return Simulation(level, {"terms": []}).snapshot()
