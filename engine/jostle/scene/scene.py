"""Everything a step needs from a level, compiled once for each edit."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from jostle.arrays import Floats
from jostle.level.schema import Level
from jostle.routing.fields import Routes
from jostle.scene.floor import Floor
from jostle.scene.goals import Goals, compile_goals
from jostle.scene.landmarks import compile_panic, compile_signs, find_islands

_QUICK = 150.0  # m of wall face, below which routes take less than a frame
_SOLVER = ThreadPoolExecutor(1, thread_name_prefix="jostle-routes")


@dataclass(frozen=True)
class Scene:
    level: Level  # as it stands now: as drawn, plus the events so far
    floor: Floor
    goals: Goals
    ways: Routes | Future[Routes]
    signs: Floats  # (S, 6): x, y in m; facing x, y; cosine of half the cone; range in m
    panic: Floats  # (P, 5): x, y in m; strength; radius in m; start in s
    islands: Floats  # (I, 3) m: x, y and radius of each free-standing solid, sorted by x

    @property
    def routes(self) -> Routes:
        """Asking waits for them, so a run never depends on how long they took."""
        return self.ways.result() if isinstance(self.ways, Future) else self.ways

    @property
    def is_solving(self) -> bool:
        return isinstance(self.ways, Future) and not self.ways.done()


def compile_scene(level: Level, previous: Scene | None = None, wait: bool = True) -> Scene:
    """Compile a level, taking from the previous scene whatever has not changed.

    Without `wait`, slow routes are solved in the background.
    """
    floor = previous.floor if previous else None
    if floor is None or not floor.fits(level):
        floor = Floor(level, floor)
    earlier = previous.routes if previous else None  # so only one solve is ever under way
    ways: Routes | Future[Routes]
    if previous and earlier and floor is previous.floor and _ways(level) == _ways(previous.level):
        goals, ways = previous.goals, earlier
    else:
        goals, regions = compile_goals(level, floor)
        solve = floor.router.task(regions)
        ways = solve() if wait or floor.walkable.length < _QUICK else _SOLVER.submit(solve)
    islands = previous.islands if previous and floor is previous.floor else find_islands(floor)
    signs, panic = compile_signs(level, floor), compile_panic(level, floor)
    return Scene(level, floor, goals, ways, signs, panic, islands)


def _ways(level: Level) -> tuple[object, ...]:
    return level.exits, level.waypoints, level.crowds
