"""Exits and waypoints as arrays, and the order in which each crowd visits them.

Goals are numbered: 0 is "any open exit", then come the level's exits, then its waypoints.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from jostle.arrays import Flags, Floats, Ints
from jostle.compiling import helper
from jostle.level.items import Exit, Waypoint
from jostle.level.schema import Level
from jostle.scene.floor import Floor
from jostle.scene.shapes import Geometry, disc, path_edges, polygons_of, shape_of
from jostle.scene.walls import length, nearest_on

ANY_EXIT = 0
NO_GOAL = -1

# Walls keep a centre about this far off, so a shallower exit along one could never be entered.
_LEAST_EXIT_DEPTH = 0.24  # m


class Goals(NamedTuple):
    """G goals, of which the first `exits + 1` are exits, and the itineraries of C crowds."""

    places: Floats  # (G, 4): centre x and y in m, a waypoint's radius in m and its wait in s
    is_solid: Flags  # (G,) a waypoint centred inside something, such as a stall, that hides it
    boxes: Floats  # (G, 4) m: left, bottom, right, top
    edge_range: Ints  # (G, 2) each exit's rows of `edges`; empty while it is closed
    edges: Floats  # (E, 4) m
    itinerary: Ints  # (C, L + 1) each crowd's waypoints, then its last goal
    legs: Ints  # (C,) how many waypoints that is
    loops: Flags  # (C,)
    chooses: Flags  # (C,) weighs up the exits by expected time
    exits: int


def compile_goals(level: Level, floor: Floor) -> tuple[Goals, list[Geometry | None]]:
    """The goals, and for each the floor to find routes to (None if nobody heads there)."""
    doors = [_exit_region(item, floor) if item.open else None for item in level.exits]
    any_door = shapely.union_all([door for door in doors if door is not None])
    regions = [any_door, *doors, *(_waypoint_region(item, floor) for item in level.waypoints)]

    outlines = [path_edges(shapely.get_rings(shapely.get_parts(door)))[0] for door in doors]
    ends = np.cumsum([0, *map(len, outlines)])
    edge_range = np.zeros((len(regions), 2), np.int64)
    edge_range[: len(doors) + 1] = [(0, ends[-1]), *pairwise(ends)]
    places: list[tuple[float, ...]] = [(0.0, 0.0, 0.0, 0.0)]
    places += [(*shape_of(item).centroid.coords[0], 0.0, 0.0) for item in level.exits]
    places += [(*item.position, item.radius, item.wait) for item in level.waypoints]

    itinerary, legs = _itineraries(level)
    chooses = np.array([crowd.choose == "quickest" for crowd in level.crowds], bool)
    chooses &= itinerary[np.arange(len(legs)), legs] == ANY_EXIT
    chooses &= sum(item.open for item in level.exits) > 1
    goals = Goals(
        places=np.array(places),
        is_solid=~floor.holds(np.array(places)[:, :2]),
        boxes=shapely.bounds(np.array(regions, object)),
        edge_range=edge_range,
        edges=np.concatenate([np.empty((0, 4)), *outlines]),
        itinerary=itinerary,
        legs=legs,
        loops=np.array([crowd.loop for crowd in level.crowds], bool),
        chooses=chooses,
        exits=len(doors),
    )
    wanted = {*itinerary.flat, *(range(1, len(doors) + 1) if chooses.any() else ())}
    return goals, [region if goal in wanted else None for goal, region in enumerate(regions)]


def _itineraries(level: Level) -> tuple[Ints, Ints]:
    """A crowd whose exit is closed takes any other; with no exits it stays at its last stop."""
    exits = {item.name: 1 + k for k, item in enumerate(level.exits) if item.open}
    stops = {item.name: 1 + len(level.exits) + k for k, item in enumerate(level.waypoints)}
    visits = [[stops[name] for name in crowd.waypoints if name in stops] for crowd in level.crowds]
    legs = np.array([len(visit) for visit in visits], np.int32)
    itinerary = np.full((len(visits), legs.max(initial=0) + 1), NO_GOAL, np.int32)
    for row, visit, crowd in zip(itinerary, visits, level.crowds, strict=True):
        if level.exits:
            last = exits.get(crowd.exit, ANY_EXIT) if crowd.exit else ANY_EXIT
        else:
            last = visit[-1] if visit else NO_GOAL
        row[: len(visit) + 1] = [*visit, last]
    return itinerary, legs


def _exit_region(item: Exit, floor: Floor) -> Geometry:
    shape = shape_of(item)
    nearby = floor.within(shape.bounds, 1.0)
    if shape.intersects(nearby.buffer(-_LEAST_EXIT_DEPTH, join_style="mitre")):
        return shape
    # Deepen it, but only on the side of the wall that it was drawn on.
    touching = shape.intersection(nearby)
    deeper = shapely.get_parts(polygons_of(touching.buffer(0.35).intersection(nearby)))
    return shapely.union_all([shape, *deeper[shapely.dwithin(deeper, touching, 1e-6)]])


def _waypoint_region(item: Waypoint, floor: Floor) -> Geometry:
    """Its middle, so that visitors do not line the rim; all of it if the middle is solid."""
    is_free = floor.holds(np.array([item.position]))[0]
    return disc(item.position, min(item.radius, 0.3) if is_free else item.radius)


@helper
def straight_to(goals: Goals, goal: int, x: float, y: float) -> tuple[float, float, float]:
    """Direction and distance, through walls, to a waypoint or the nearest part of an exit."""
    to_x, to_y, distance = 0.0, 0.0, math.inf
    if goal > goals.exits:
        to_x, to_y = goals.places[goal, 0] - x, goals.places[goal, 1] - y
        distance = length(to_x, to_y)
    ends = goals.edges
    for edge in range(goals.edge_range[goal, 0], goals.edge_range[goal, 1]):
        dx, dy, _ = nearest_on(
            ends[edge, 0] - x, ends[edge, 1] - y, ends[edge, 2] - x, ends[edge, 3] - y
        )
        if length(dx, dy) < distance:
            to_x, to_y, distance = dx, dy, length(dx, dy)
    scale = 1 / max(distance, 1e-12)
    return to_x * scale, to_y * scale, distance


@helper
def enters(goals: Goals, goal: int, x: float, y: float, to_x: float, to_y: float) -> bool:
    """Whether a move ends inside an exit, or passes through it."""
    box, ends = goals.boxes, goals.edges
    if not (
        (max(x, to_x) >= box[goal, 0])
        & (max(y, to_y) >= box[goal, 1])
        & (min(x, to_x) <= box[goal, 2])
        & (min(y, to_y) <= box[goal, 3])
    ):
        return False
    inside, back_x, back_y = False, x - to_x, y - to_y
    for edge in range(goals.edge_range[goal, 0], goals.edge_range[goal, 1]):
        ax, ay = ends[edge, 0] - to_x, ends[edge, 1] - to_y
        bx, by = ends[edge, 2] - to_x, ends[edge, 3] - to_y
        side = ax * by - ay * bx
        straddles = (ax * back_y - ay * back_x) * (bx * back_y - by * back_x) < 0
        if straddles and side * ((bx - ax) * (back_y - ay) - (by - ay) * (back_x - ax)) <= 0:
            return True
        if (ay > 0) != (by > 0) and (side > 0) == (by > ay):
            inside = not inside
    return inside
