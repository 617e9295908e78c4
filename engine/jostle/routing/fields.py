"""Solved fields, packed for kernels, and reading them."""

import math
from typing import NamedTuple

import numpy as np
from numpy import uint32

from jostle.jit.decorators import helper, kernel, routine
from jostle.routing.segments import CELL, crosses
from jostle.support.arrays import Floats, Ints


class Routes(NamedTuple):
    """One field for each goal. Read it with `way_at`.

    `trees` starts with a pair for each goal: where its part of `trees` starts (0 if it has no
    field), and its first row of `ways`. A part, whose links count from its own start, holds:
    log2 of a tile's side and the tiles in a row; a link for each tile; the branches, of four
    links; the leaves; and lists of rows of `walls`. A link is 0 for solid, the place of a branch,
    or minus the place of a leaf. A leaf is its four nodes (lower left, lower right, upper left,
    upper right; 0 if closed), log2 of its side, and the start and end of its list of walls.
    """

    trees: Ints  # int32
    ways: Floats  # (nodes, 4) float32, m
    walls: Floats  # (1 + walls, 4): the origin in m and the size in cells, then walls in cells


class Detours(NamedTuple):
    """Fields of expected time, numbered from 1. Field 0 stands for the goal's shortest walks."""

    routes: Routes  # read with a field's number in place of a goal's
    goal: Ints  # (1 + F,) int32: where each one leads
    usual: Ints  # int32, for the first goals: the field of whoever has not yet picked one


GUIDED = -1  # in place of a field, for someone whom a queue or a gate leads to a spot in sight

NO_DETOURS = Detours(
    Routes(np.zeros(2, np.int32), np.empty((0, 4), np.float32), np.zeros((1, 4))),
    np.full(1, -1, np.int32),
    np.zeros(0, np.int32),
)


# The columns of `ways`: the direction times the distance, that distance, and the walk's cost.
OFFSET_X, OFFSET_Y, METRES, WEIGHT = range(4)
_LEFT, _BOTTOM, _COLUMNS, _ROWS = range(4)  # of the first row of `walls`

TILES = 2  # where the tiles start in a part
LEAF_SIZE = 7
_SCALE, _FIRST_WALL, _LAST_WALL = 4, 5, 6

_AGREEMENT = 0.985  # a blend shorter than this has mixed ways that differ by 20 degrees or more
_SEARCH = 7  # cells: how far someone squeezed against a wall looks for an open node


def ways_at(routes: Routes, goal: int, points: Floats) -> Floats:
    """`way_at` for many points, from Python: rows of direction (x, y) and distance."""
    ways = np.empty((len(points), 3))
    _read_each(routes, goal, np.array(points, np.float64, order="C"), ways)
    return ways


@kernel
def _read_each(routes: Routes, goal: int, points: Floats, ways: Floats) -> None:
    for row in range(len(points)):
        x, y = points[row, 0], points[row, 1]
        ways[row, 0], ways[row, 1], ways[row, METRES] = way_from(routes, goal, x, y)


def nodes_at(routes: Routes, goal: int, points: Floats) -> Ints:
    """The nearest open corner of each point's cell, or 0 if it has none."""
    nodes = np.zeros(len(points), np.int32)
    _find_nodes(routes, goal, np.ascontiguousarray(points), nodes)
    return nodes


@kernel
def _find_nodes(routes: Routes, goal: int, points: Floats, nodes: Ints) -> None:
    trees, _, walls = routes
    for row in range(len(points)):
        u = max(min((points[row, 0] - walls[0, _LEFT]) / CELL, walls[0, _COLUMNS] - 1), 0.0)
        v = max(min((points[row, 1] - walls[0, _BOTTOM]) / CELL, walls[0, _ROWS] - 1), 0.0)
        leaf = 0 if math.isnan(u + v) else _leaf_at(trees, trees[2 * goal], int(u), int(v))
        side, most = 1 << trees[leaf + _SCALE] if leaf else 1, -1.0
        right, up = (u - (int(u) & -side)) / side, (v - (int(v) & -side)) / side
        for corner in range(4 if leaf else 0):
            if trees[leaf + corner] and _weight(corner, right, up) > most:
                nodes[row], most = trees[leaf + corner], _weight(corner, right, up)


@routine
def way_from(routes: Routes, goal: int, x: float, y: float) -> tuple[float, float, float]:
    """`way_at` as a call, which is slower to run and much quicker to compile."""
    return way_at(routes, goal, x, y)


@helper
def field_for(detours: Detours, picked: int, goal: int) -> int:
    """The field that someone picked, unless their goal has changed since."""
    if 0 < picked < len(detours.goal) and detours.goal[picked] == goal:
        return picked
    return int(detours.usual[goal]) if 0 <= goal < len(detours.usual) else 0


@helper
def followed(routes: Routes, detours: Detours, field: int, goal: int) -> tuple[Routes, int]:
    """The first two arguments of `way_at` for someone's field and goal."""
    return (detours.routes, int(field)) if field > 0 else (routes, int(goal))


@helper
def way_at(routes: Routes, goal: int, x: float, y: float) -> tuple[float, float, float]:
    """The unit direction of the shortest walk to a goal, and the metres left.

    It is (0, 0, inf) where there is no way, and (0, 0, 0) well inside the goal.
    """
    trees, ways, walls = routes
    part, base = trees[uint32(2 * goal)], trees[uint32(2 * goal + 1)]
    true_u, true_v = (x - walls[0, _LEFT]) * (1 / CELL), (y - walls[0, _BOTTOM]) * (1 / CELL)
    u, v = true_u, true_v
    beyond = not (0 < u < walls[0, _COLUMNS] and 0 < v < walls[0, _ROWS])
    if beyond:  # on open ground, out past the box round the level
        u, v = max(min(u, walls[0, _COLUMNS] - 3), 3.0), max(min(v, walls[0, _ROWS] - 3), 3.0)
    leaf = _leaf_at(trees, part, int(u), int(v)) if part and not math.isnan(u + v) else 0
    if not leaf:
        return 0.0, 0.0, math.inf

    side = 1 << trees[uint32(leaf + _SCALE)]  # unsigned places skip the test for negative ones
    right, up = (u - (int(u) & -side)) / side, (v - (int(v) & -side)) / side
    way_x = way_y = distance = 0.0
    for corner in range(4):
        node, weight = uint32(base + trees[uint32(leaf + corner)]), _weight(corner, right, up)
        way_x += weight * ways[node, OFFSET_X]
        way_y += weight * ways[node, OFFSET_Y]
        distance += weight * ways[node, METRES]
    if not way_x * way_x + way_y * way_y >= (_AGREEMENT * distance) ** 2:
        if trees[leaf] or trees[leaf + 1] or trees[leaf + 2] or trees[leaf + 3]:
            way_x, way_y, distance = _blend_one_side(trees, ways, base, leaf, right, up)
        else:
            way_x, way_y, distance = _from_nearest_node(routes, part, base, leaf, u, v)
    if beyond and distance < math.inf:
        back_x, back_y = (u - true_u) * CELL, (v - true_v) * CELL
        way_x, way_y = way_x + back_x, way_y + back_y
        distance += math.sqrt(back_x * back_x + back_y * back_y)
    unit = 1 / math.sqrt(way_x * way_x + way_y * way_y + 1e-30)
    return way_x * unit, way_y * unit, distance


@helper
def _leaf_at(trees: Ints, part: int, u: int, v: int) -> int:
    """The place in `trees` of the leaf that holds a smallest cell, or 0."""
    scale = trees[uint32(part)]
    link = trees[uint32(part + TILES + (v >> scale) * trees[uint32(part + 1)] + (u >> scale))]
    while link > 0:
        scale -= 1
        link = trees[uint32(part + link + ((u >> scale) & 1) + 2 * ((v >> scale) & 1))]
    return int(part - link) if link else 0


@helper
def _weight(corner: int, right: float, up: float) -> float:
    return (right if corner & 1 else 1 - right) * (up if corner & 2 else 1 - up)


@helper
def _blend_one_side(
    trees: Ints, ways: Floats, base: int, leaf: int, right: float, up: float
) -> tuple[float, float, float]:
    """Blend a leaf's open nodes. Where ways part, as before an obstacle, take the better side."""
    side = CELL * (1 << trees[leaf + _SCALE])
    best, least, best_x, best_y = 0, math.inf, 0.0, 0.0
    for corner in range(4):
        node = base + trees[leaf + corner]
        unit = 1 / (ways[node, METRES] + 1e-9)
        dx, dy = ways[node, OFFSET_X] * unit, ways[node, OFFSET_Y] * unit
        cost = ways[node, WEIGHT] - side * (dx * (right - (corner & 1)) + dy * (up - (corner >> 1)))
        if cost < least:
            best, least, best_x, best_y = corner, cost, dx, dy
    if least == math.inf:
        return 0.0, 0.0, math.inf
    way_x = way_y = distance = total = 0.0
    for corner in range(4):
        node = base + trees[leaf + corner]
        length = ways[node, METRES]
        turn_x, turn_y = (
            ways[node, OFFSET_X] - best_x * length,
            ways[node, OFFSET_Y] - best_y * length,
        )
        apart = turn_x * ((corner & 1) - (best & 1)) + turn_y * ((corner >> 1) - (best >> 1))
        if length < math.inf and apart <= 0.3 * length:
            weight = _weight(corner, right, up) + 1e-6
            # A node inside the goal has no way of its own: head for the node.
            way_x += weight * (ways[node, OFFSET_X] if length else side * ((corner & 1) - right))
            way_y += weight * (ways[node, OFFSET_Y] if length else side * ((corner >> 1) - up))
            distance += weight * length
            total += weight
    return way_x / total, way_y / total, distance / total


@helper
def _from_nearest_node(
    routes: Routes, part: int, base: int, leaf: int, u: float, v: float
) -> tuple[float, float, float]:
    """Hard against a wall no node is open: take the way of the nearest open one in sight."""
    trees, ways, walls = routes
    best, least, to_x, to_y = base, math.inf, 0.0, 0.0
    for reach in range(2, _SEARCH + 1):
        for j in range(max(int(v) - reach + 1, 0), min(int(v) + reach + 1, int(walls[0, _ROWS]))):
            for i in range(
                max(int(u) - reach + 1, 0), min(int(u) + reach + 1, int(walls[0, _COLUMNS]))
            ):
                square = (i - u) ** 2 + (j - v) ** 2
                other = _leaf_at(trees, part, i, j) if square < least else 0
                if not other or not trees[other] or (i | j) & ((1 << trees[other + _SCALE]) - 1):
                    continue
                hidden = False
                for place in range(trees[leaf + _FIRST_WALL], trees[leaf + _LAST_WALL]):
                    hidden |= crosses(walls, trees[part + place], u, v, float(i), float(j))
                if not hidden:
                    best, least, to_x, to_y = base + trees[other], square, i - u, j - v
        if least <= reach * reach:
            break
    if ways[best, METRES] == math.inf:
        return 0.0, 0.0, math.inf
    # The further off the node, the more it matters to get there first.
    gap, onward = math.sqrt(least), 2 / (ways[best, METRES] + 1e-9)
    way_x, way_y = (
        to_x * gap / 4 + ways[best, OFFSET_X] * onward,
        to_y * gap / 4 + ways[best, OFFSET_Y] * onward,
    )
    return way_x, way_y, ways[best, METRES] + gap * CELL
