"""Everything a step needs from a level, compiled once for each edit."""

from dataclasses import dataclass

from jostle.arrays import Floats
from jostle.level.schema import Level
from jostle.routing.fields import Routes
from jostle.scene.floor import Floor
from jostle.scene.goals import Goals, compile_goals
from jostle.scene.landmarks import compile_panic, compile_signs, find_islands


@dataclass(frozen=True)
class Scene:
    level: Level  # as it stands now: as drawn, plus the events so far
    floor: Floor
    goals: Goals
    routes: Routes
    signs: Floats  # (S, 6): x, y in m; facing x, y; cosine of half the cone; range in m
    panic: Floats  # (P, 5): x, y in m; strength; radius in m; start in s
    islands: Floats  # (I, 3) m: x, y and radius of each free-standing solid, sorted by x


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
    islands = previous.islands if previous and floor is previous.floor else find_islands(floor)
    signs, panic = compile_signs(level, floor), compile_panic(level, floor)
    return Scene(level, floor, goals, routes, signs, panic, islands)


def _ways(level: Level) -> tuple[object, ...]:
    return level.exits, level.waypoints, level.crowds
