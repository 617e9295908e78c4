"""Things that people look at: signs, panic sources and free-standing objects."""

import math

import numpy as np
import shapely

from jostle.arrays import Floats
from jostle.level.schema import Level
from jostle.level.values import Point
from jostle.scene.floor import Floor

_DEEPEST = 1.0  # m: anything further inside a wall stays hidden in it
_PROUD = 1e-4  # m by which it then stands out of the wall


def compile_signs(level: Level, floor: Floor) -> Floats:
    rows = []
    for sign in level.signs:
        facing = _unit(sign.facing)
        place = _in_the_open(floor, sign.position, facing)
        rows.append((*place, *facing, _unit(sign.cone / 2)[0], sign.range))
    return np.reshape(rows, (-1, 6))


def compile_panic(level: Level, floor: Floor) -> Floats:
    rows = [
        (*_in_the_open(floor, item.position), item.strength, item.radius, item.start)
        for item in level.panic
    ]
    return np.reshape(rows, (-1, 5))


def find_islands(floor: Floor) -> Floats:
    """A circle around each solid that can be walked round, sorted from left to right."""
    rings, part = shapely.get_rings(shapely.get_parts(floor.walkable), return_index=True)
    holes = rings[1:][part[1:] == part[:-1]]  # each part's first ring is its outline
    boxes = shapely.bounds(holes)
    centres = (boxes[:, :2] + boxes[:, 2:]) / 2
    corners, hole = shapely.get_coordinates(holes, return_index=True)
    radii = np.zeros(len(holes))
    np.maximum.at(radii, hole, np.hypot(*(corners - centres[hole]).T))
    order = np.argsort(centres[:, 0], kind="stable")
    return np.column_stack([centres[order], radii[order]])


def _in_the_open(floor: Floor, position: Point, facing: Point = (0.0, 0.0)) -> Point:
    """Something drawn in a wall hangs on the side that it faces, or else on the nearest."""
    if floor.holds(np.array([position]))[0]:
        return position
    point = shapely.Point(position)
    nearby = floor.within(point.bounds, _DEEPEST)
    places = nearby.buffer(-_PROUD, join_style="mitre")
    if any(facing) and nearby.distance(point) > _PROUD:
        ray = shapely.LineString([position, np.add(position, np.multiply(facing, _DEEPEST))])
        places = places.intersection(ray) or places
    if places.is_empty:
        return position
    x, y = shapely.shortest_line(point, places).coords[1]
    return x, y


def _unit(degrees: float) -> Point:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
