"""Everything a step needs from a level, compiled once for each edit."""

import math
from dataclasses import dataclass

import numpy as np

from jostle.arrays import Floats
from jostle.level.schema import Level
from jostle.routing.fields import Routes
from jostle.scene.floor import Floor
from jostle.scene.goals import Goals, compile_goals


@dataclass(frozen=True)
class Scene:
    level: Level  # as it stands now: as drawn, plus the events so far
    floor: Floor
    goals: Goals
    routes: Routes
    signs: Floats  # (S, 6): x, y in m; facing x, y; cosine of half the cone; range in m
    panic: Floats  # (P, 5): x, y in m; strength; radius in m; start in s


def compile_scene(level: Level, previous: Scene | None = None) -> Scene:
    """Compile a level, taking from the previous scene whatever has not changed."""
    floor = previous.floor if previous else None
    if floor is None or not floor.fits(level):
        floor = Floor(level, floor)
    if previous and floor is previous.floor and _ways(level) == _ways(previous.level):
        goals, routes = previous.goals, previous.routes
    else:
        goals, regions = compile_goals(level, floor)
        routes = floor.router.routes(regions)
    signs = [
        (*sign.position, *_unit(sign.facing), _unit(sign.cone / 2)[0], sign.range)
        for sign in level.signs
    ]
    panic = [(*item.position, item.strength, item.radius, item.start) for item in level.panic]
    return Scene(
        level, floor, goals, routes, np.reshape(signs, (-1, 6)), np.reshape(panic, (-1, 5))
    )


def _ways(level: Level) -> tuple[object, ...]:
    return level.exits, level.waypoints, level.crowds


def _unit(degrees: float) -> tuple[float, float]:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
