"""A* on a square lattice, a few nodes ahead at a time (Hart, Nilsson and Raphael 1968).

The estimate of what is left is the length of the shortest walk, which the engine knows everywhere.
It is so close that the search expands little but the path itself, and cannot end in a blind alley,
so its cost does not grow with the level. The lattice starts at the first node and is laid along
the walk from there: open ground is crossed in a straight line at any angle.
"""

import math

import numpy as np

from jostle.geometry.walls import edge_from, entries_at, hides, nearest_on
from jostle.jit.decorators import routine
from jostle.kit import Floats, Walls, helper, length
from jostle.routing.fields import Routes, way_at
from jostle.support.arrays import Ints

AHEAD = 6  # the most nodes that one search adds

_SIDE = 2 * AHEAD + 1
_MIDDLE = _SIDE * _SIDE // 2
_FINEST = 0.12  # m: where a gap falls between the nodes, the spacing is halved down to this
_TIGHT, _ROOMY = 0.14, 0.35  # m from a wall: a step is barred below the one, dearer below the other

# A row for each place of the lattice, and one for each place that the search has touched.
_COST, _LEFT, _PARENT, _DEPTH, _IS_OPEN = range(5)


def lattice() -> tuple[Floats, Ints]:
    """Room for one search at a time."""
    return np.empty((_SIDE * _SIDE, 5)), np.empty(_SIDE * _SIDE, np.int64)


@routine
def _walk_from(routes: Routes, goal: int, x: float, y: float) -> tuple[float, float, float]:
    """Kept out of line, because each inlined copy takes seconds to compile."""
    return way_at(routes, goal, x, y)


@helper
def _room(walls: Walls, x: float, y: float, dx: float, dy: float) -> float:
    """How near a step comes to a wall, its start aside: 0 if it crosses one, `_ROOMY` at most."""
    least = _ROOMY * _ROOMY
    within = length(dx, dy) / 2 + _ROOMY
    for entry in entries_at(walls, x + dx / 2, y + dy / 2):
        if walls.entry_gap[entry] > within:
            break
        ax, ay, bx, by = edge_from(walls, walls.entries[entry], x, y)
        if ax * by - ay * bx > 0 and hides(ax, ay, bx, by, dx, dy):
            return 0.0
        end_x, end_y, _ = nearest_on(ax - dx, ay - dy, bx - dx, by - dy)
        least = min(least, end_x * end_x + end_y * end_y)
        corner_x, corner_y, along = nearest_on(-ax, -ay, dx - ax, dy - ay)
        if along > 0:
            least = min(least, corner_x * corner_x + corner_y * corner_y)
    return math.sqrt(least)


@helper
def _offset(place: int, step_x: float, step_y: float) -> tuple[float, float]:
    forward, left = place % _SIDE - AHEAD, place // _SIDE - AHEAD
    return forward * step_x - left * step_y, forward * step_y + left * step_x


@helper
def _search(
    routes: Routes,
    walls: Walls,
    goal: int,
    start: tuple[float, float, float],
    step_x: float,
    step_y: float,
    places: Floats,
    touched: Ints,
) -> int:
    """The end of the best path that has `AHEAD` steps or comes within one step of the goal."""
    x, y, spacing = start[0], start[1], length(step_x, step_y)
    for place in range(len(places)):
        places[place, _COST] = math.inf
    places[_MIDDLE, _COST], places[_MIDDLE, _LEFT], places[_MIDDLE, _DEPTH] = 0.0, start[2], 0
    best, touched[0], count = _MIDDLE, _MIDDLE, 1
    while best >= 0:
        if places[best, _DEPTH] == AHEAD or places[best, _LEFT] <= spacing:
            return best
        places[best, _IS_OPEN] = False
        from_x, from_y = _offset(best, step_x, step_y)
        for move in range(9):
            place = best + move % 3 - 1 + (move // 3 - 1) * _SIDE
            is_new = places[place, _COST] == math.inf
            to_x, to_y = _offset(place, step_x, step_y)
            stride = length(to_x - from_x, to_y - from_y)
            if places[best, _COST] + stride >= places[place, _COST]:
                continue
            room = _room(walls, x + from_x, y + from_y, to_x - from_x, to_y - from_y)
            cost = places[best, _COST] + stride * (2 - room / _ROOMY)
            if room < _TIGHT or cost >= places[place, _COST]:
                continue
            if is_new:
                places[place, _LEFT] = _walk_from(routes, goal, x + to_x, y + to_y)[2]
                touched[count], count = place, count + 1
            places[place, _COST], places[place, _IS_OPEN] = cost, True
            places[place, _PARENT], places[place, _DEPTH] = best, places[best, _DEPTH] + 1
        best, least = -1, math.inf
        for slot in range(count):
            place = touched[slot]
            estimate = places[place, _COST] + places[place, _LEFT]
            if places[place, _IS_OPEN] and estimate < least:
                best, least = place, estimate
    return _MIDDLE


@routine
def extend_path(
    routes: Routes,
    walls: Walls,
    goal: int,
    spacing: float,
    places: Floats,
    touched: Ints,
    nodes: Floats,
    count: int,
) -> int:
    """Add to the first `count` of a flat row of nodes' x and y. Returns how many there are now."""
    x, y = nodes[2 * count - 2], nodes[2 * count - 1]
    ex, ey, left = _walk_from(routes, goal, x, y)
    if left == math.inf or length(ex, ey) < 0.5:  # with no way there, or inside the goal
        return count
    while spacing >= _FINEST and left > spacing:
        step_x, step_y = spacing * ex, spacing * ey
        place = _search(routes, walls, goal, (x, y, left), step_x, step_y, places, touched)
        added = int(places[place, _DEPTH])
        if left - places[place, _LEFT] > 0.5 * places[place, _COST]:  # it is no detour
            for back in range(added):
                dx, dy = _offset(place, step_x, step_y)
                node = count + added - 1 - back
                nodes[2 * node], nodes[2 * node + 1] = x + dx, y + dy
                place = int(places[place, _PARENT])
            return count + added
        spacing /= 2
    # The last step, or one out of a tight corner, follows the walk itself.
    stride = min(left, spacing) + _FINEST
    nodes[2 * count], nodes[2 * count + 1] = x + stride * ex, y + stride * ey
    return count + 1
