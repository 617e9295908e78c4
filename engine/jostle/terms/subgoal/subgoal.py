"""a = v⁰ (eₛ − e) / τ: what turns the drive from the goal's direction e to a sub-goal's, eₛ.

The sub-goal lies d₂ to one side of the nearest thing in the way. One beside an object is kept until
it is d₃ away; one beside a person is placed anew in each step.
"""

import math

from jostle.geometry.walls import is_clear, nearest_wall
from jostle.jit.decorators import routine
from jostle.kit import (
    Batch,
    Floats,
    Intent,
    Near,
    Parameter,
    People,
    Records,
    Term,
    Values,
    Walls,
    colours,
    helper,
    kernel,
    length,
    members,
    switch,
)
from jostle.routing.fields import GUIDED, Detours, Routes, followed, way_at
from jostle.terms.subgoal._obstacles import Found, object_ahead, person_ahead

# The columns of `memory`: what the sub-goal is beside, where it is, and for which goal it was set.
_KIND, _X, _Y, _GOAL = range(4)
_NOTHING, _OBJECT, _PERSON = range(3)

_TIE = 1e-4  # m: less than this to one side is dead ahead, and is passed on the right
_ROOM = 0.15  # m that a sub-goal needs from walls, with foresight


@routine
def _walk_via(
    routes: Routes, walls: Walls, goal: int, x: float, y: float, to_x: float, to_y: float
) -> float:
    """The length of the walk to a goal by way of a point; infinite if the point is no use."""
    if not is_clear(walls, x, y, to_x, to_y) or nearest_wall(walls, to_x, to_y, _ROOM)[2] < _ROOM:
        return math.inf
    return length(to_x - x, to_y - y) + way_at(routes, goal, to_x, to_y)[2]


@helper
def _place(
    p: Values,
    people: People,
    intent: Intent,
    routes: Routes,
    detours: Detours,
    walls: Walls,
    i: int,
    found: Found,
    kind: int,
    memory: Floats,
) -> None:
    """Set a sub-goal on the side that the obstacle leaves freer or, with foresight, the best."""
    x, y, (dx, dy, radius, _) = people.position[i, 0], people.position[i, 1], found
    right_x, right_y = intent.direction[i, 1], -intent.direction[i, 0]
    offset = p.offset if kind == _OBJECT else p.person_offset
    offset = max(offset, radius + offset / 2)  # beside something big, measure from its rim
    if dx * right_x + dy * right_y > _TIE:
        offset = -offset
    shortest = intent.distance[i] + p.detour
    for side in (offset, -offset, offset / 2, -offset / 2):
        if memory[i, _KIND] != _NOTHING and abs(side) < abs(offset):
            break  # half the offset is only for where the whole has no room
        to_x, to_y = x + dx + side * right_x, y + dy + side * right_y
        if p.foresight:
            ways, number = followed(routes, detours, intent.field[i], intent.goal[i])
            walk = _walk_via(ways, walls, number, x, y, to_x, to_y)
            if not walk < shortest:
                continue
            shortest = walk - 0.05  # the routes' own error must not decide a tie
        memory[i, _KIND], memory[i, _X], memory[i, _Y] = kind, to_x, to_y
        memory[i, _GOAL] = intent.goal[i]
        # Two who meet must each keep to their own side, whichever is shorter.
        if not p.foresight or kind == _PERSON:
            break


@helper
def _is_kept(
    p: Values, people: People, intent: Intent, walls: Walls, memory: Floats, i: int
) -> bool:
    """Whether a sub-goal beside an object is still ahead, and neither reached nor lost."""
    x, y = people.position[i, 0], people.position[i, 1]
    dx, dy = memory[i, _X] - x, memory[i, _Y] - y
    return bool(
        memory[i, _KIND] == _OBJECT
        and memory[i, _GOAL] == intent.goal[i]
        and p.release < length(dx, dy) < p.range + p.offset + p.largest
        and dx * intent.direction[i, 0] + dy * intent.direction[i, 1] > 0
        and (not p.foresight or is_clear(walls, x, y, x + dx, y + dy))
    )


@kernel
def steer(
    p: Values,
    batch: Batch,
    people: People,
    intent: Intent,
    near: Near,
    islands: Records,
    routes: Routes,
    detours: Detours,
    walls: Walls,
    memory: Floats,
    out: Floats,
) -> None:
    for i in members(batch):
        if intent.speed[i] == 0 or intent.distance[i] == math.inf or intent.field[i] == GUIDED:
            memory[i, _KIND] = _NOTHING
        elif not _is_kept(p, people, intent, walls, memory, i):
            memory[i, _KIND] = _NOTHING
            thing = object_ahead(p, people, intent, islands, walls, i)
            person = person_ahead(p, people, intent, near, i)
            found, kind = (person, _PERSON) if person[3] < thing[3] else (thing, _OBJECT)
            if found[3] < math.inf:
                _place(p, people, intent, routes, detours, walls, i, found, kind, memory)
            if kind == _OBJECT and not _is_kept(p, people, intent, walls, memory, i):
                memory[i, _KIND] = _NOTHING
        if memory[i, _KIND] != _NOTHING:
            dx, dy = memory[i, _X] - people.position[i, 0], memory[i, _Y] - people.position[i, 1]
            distance, size = max(length(dx, dy), 1e-9), intent.speed[i] / p.relaxation
            out[i, 0] = size * (dx / distance - intent.direction[i, 0])
            out[i, 1] = size * (dy / distance - intent.direction[i, 1])


TERM = Term(
    summary="Aims beside whatever is in the way, long before reaching it.",
    colour=colours.FORESIGHT,
    parameters=(
        Parameter(
            "range", "r", "m", 7.8, 0, 20,
            "How far ahead a person notices an obstacle in their way.",
        ),
        Parameter(
            "cone", "α", "°", 10, 0, 60,
            "The angle to either side of the route within which something is in the way.",
        ),
        Parameter(
            "offset", "d₂", "m", 1.8, 0, 5,
            "How far to the side of an obstacle's centre the sub-goal lies.",
        ),
        Parameter(
            "release", "d₃", "m", 2.15, 0, 5,
            "The distance from a sub-goal at which a person drops it and heads for the goal again.",
        ),
        Parameter(
            "relaxation", "τ", "s", 0.6, 0.01, 5,
            "The time taken to turn toward a sub-goal. Follows `drive.relaxation` unless set.",
            follows="drive.relaxation",
        ),
        Parameter(
            "largest", "", "m", 2, 0, 10,
            "The radius above which an obstacle counts as a wall, and gets no sub-goal.",
        ),
        Parameter(
            "person_range", "r", "m", 7.8, 0, 10,
            "How far ahead a person notices someone in their way.",
        ),
        Parameter(
            "person_offset", "d₂", "m", 1.8, 0, 5,
            "How far to the side of someone in the way the sub-goal lies.",
        ),
        Parameter(
            "closing", "", "m/s", -10, -10, 3,
            "The least speed of approach at which someone counts as in the way.",
        ),
        switch(
            "foresight", False, "Passes an obstacle on the side with the shorter walk to the goal."
        ),
        Parameter(
            "detour", "", "m", 1.5, 0, 10,
            "The most that a sub-goal may lengthen the walk, when `foresight` is on.",
        ),
    ),
    kernel=steer,
    reach=lambda p, largest: p.person_range,
    memory=4,
    marks=lambda kept: {"sub-goal": kept[_X : _Y + 1]} if kept[_KIND] else {},
)  # fmt: skip
