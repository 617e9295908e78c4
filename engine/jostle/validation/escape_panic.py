"""Escape panic: arching and faster-is-slower, in the paper's room of 200 with a 1 m door."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from jostle.level.checks import validated
from jostle.level.schema import Level
from jostle.loader import load
from jostle.simulation import Simulation
from jostle.support.arrays import Floats
from jostle.validation.checks import Check, Row, above, near, within

_DOOR = (7.5, 15.0)
_SPEEDS = (0.8, 1.5, 5.0)  # m/s
_SEEDS = (1, 2, 3)
_HALF = 100  # people; up to here there is always a crowd behind those who leave
_LONGEST = 400.0  # s
_STALL = 1.5  # s with nobody leaving


class Escape(NamedTuple):
    time: float  # s until the last who gets out has left
    half_time: float  # s until `_HALF` have
    stalls: int  # until then
    shape: float  # the jam's depth over its half width, once 30 have left
    stuck: int = 0  # people who are still inside after `_LONGEST`


def _contact() -> Iterator[Row]:
    """Two discs that overlap by 2 cm and slide at 0.1 m/s, against the paper's constants."""
    pair = [
        {"positions": [[x, 0]], "velocity": [0, v], "radius": 0.3} for x, v in ((0, 0), (0.58, 0.1))
    ]
    sim = Simulation(validated(Level, {"crowds": pair, "dt": 0.004}), "escape-panic:published")
    for term, force in (
        ("person", 2000 * math.exp(0.02 / 0.08)),
        ("compression", 1.2e5 * 0.02),
        ("friction", 2.4e5 * 0.02 * 0.1),
    ):
        what = f"Two who overlap by 2 cm and slide at 0.1 m/s: {term}"
        yield within(what, round(force), math.hypot(*sim.forces()[term][0]), "N", share=0.01)


def _escape(speed: float, seed: int) -> Escape:
    level = load("faster-is-slower")
    crowd = level.crowds[0].model_copy(update={"speed": speed})
    sim = Simulation(level.model_copy(update={"crowds": (crowd,)}), seed=seed)
    times: list[float] = []
    shape = 0.0
    while not sim.done and sim.time < _LONGEST:
        sim.step(5)
        times += [sim.time] * (sim.exited - len(times))
        if not shape and sim.exited >= 30:
            across, behind = (_DOOR - sim.positions[sim.positions[:, 1] < _DOOR[1]]).T
            shape = float(behind.mean() / np.abs(across).mean())
    first = [*times, sim.time][:_HALF]
    stalls = int((np.diff(first) > _STALL).sum())
    return Escape(max(times, default=sim.time), first[-1], stalls, shape, len(sim.ids))


def _spread(times: Floats, stuck: Floats) -> str:
    left_out = f" without {stuck.sum():.0f} who never left" if stuck.any() else ""
    return f"{times.mean():.0f} ± {times.std(ddof=1):.0f} s{left_out}"


def _rows(*escapes: Escape) -> Iterator[Row]:
    by_speed = np.reshape(escapes, (len(_SPEEDS), len(_SEEDS), -1))
    times, half_times, stalls, shapes, stuck = by_speed.transpose(2, 0, 1)
    for who, runs, out in (
        ("All 200", times, stuck),
        (f"The first {_HALF}", half_times, 0 * stuck),
    ):
        # A run that never ends must not help a claim, on either side of the ratio.
        calm = _LONGEST if out[1].any() else runs[1].max()
        for other, claim in ((0, "faster"), (2, "slower")):
            yield Row(
                f"{who}: shortest time at {_SPEEDS[other]:g} m/s over longest at 1.5 m/s",
                f"faster is {claim}",
                runs[other].min() / calm,
                above(1),
                detail=" against ".join(_spread(runs[k], out[k]) for k in (other, 1)),
            )
    what = "Arching at 5 m/s: the jam's depth over its half width"
    yield Row(what, "a half circle", shapes[2], near(1, 0.25))
    yield Row(
        f"Stoppages of over {_STALL:g} s among the first {_HALF}: fewest at 5 m/s",
        "more than at 1.5 m/s",
        stalls[2].min(),
        above(stalls[1].max()),
        digits=0,
    )


CHECKS = (
    Check(_contact),
    Check(_rows, tuple(partial(_escape, v, seed) for v in _SPEEDS for seed in _SEEDS)),
)
