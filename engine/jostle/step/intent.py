"""Goal and route: where each person wants to go, and how fast."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from jostle.jit.calls import invoke
from jostle.jit.decorators import helper, kernel
from jostle.model.parameters import Values
from jostle.model.settings import STANDARD_RADIUS
from jostle.model.term import Largest
from jostle.routing.fields import Detours, Routes, field_for, followed, way_at
from jostle.scene.goals import ANY_EXIT, NO_GOAL, Goals, straight_to
from jostle.state.people import Batch, Clock, Intent, People, members
from jostle.step.run_state import State
from jostle.step.step_program import StepProgram, attribute
from jostle.support.arrays import Ints, Records

_NO_ROUTE, _STRAIGHT, _BY_FIELD = range(3)
_ROUTES = {"none": _NO_ROUTE, "straight": _STRAIGHT, "shortest": _BY_FIELD, "quickest": _BY_FIELD}


# The most that one thread has seen of each, alone in a line of the processor's cache.
_EXTREMES = np.dtype(
    {"names": ["radius", "axis", "speed", "fear"], "formats": [float] * 4, "itemsize": 128}
)
_GIVEN: dict[str, Callable[[State], Any]] = {
    "body": attribute("model.body.p"),
    "senses": attribute("model.senses.p"),
    "goals": attribute("scene.goals"),
    "routes": attribute("scene.routes"),
    "detours": attribute("wayfinding.detours"),
    "route": lambda state: _route_of(state),
}


def _route_of(state: State) -> int:
    """No straight line leads to another floor."""
    route = _ROUTES[state.model.route]
    return _BY_FIELD if route == _STRAIGHT and state.scene.plane.has_floors else route


def add_intent(step: StepProgram) -> None:
    extremes = np.zeros(step.threads, _EXTREMES)
    step.follow(**_GIVEN)
    step.set(intent=_empty_intent(step.rows), all_extremes=extremes)
    step.set_each("extremes", [extremes[thread:][:1] for thread in range(step.threads)])
    with step.shared():
        step.call("route", _form)


def form_intent(state: State) -> tuple[Intent, Largest]:
    """The same apart from a step, as for people who are not in the run."""
    count, extremes = len(state.people.id), np.zeros(1, _EXTREMES)
    intent = _empty_intent(lambda *shape, dtype=float: np.empty((count, *shape), dtype))
    given = [source(state) for source in _GIVEN.values()]
    invoke(_form, Batch(0, count), *given, state.people, state.clock, extremes, intent)
    return intent, Largest._make(extremes[0].item()[:3])


def _empty_intent(rows: Callable[..., np.ndarray]) -> Intent:
    return Intent(rows(dtype=np.int32), rows(dtype=np.int32), rows(2), rows(), rows(), rows(2))


@helper
def planned_goal(people: People, goals: Goals, i: int) -> int:
    """That of someone's itinerary, or the stop that they picked, or the exit dealt to them."""
    crowd, errand = np.uint32(people.crowd[i]), people.errand[i]  # unsigned, so quicker as a place
    goal = goals.itinerary[crowd, np.uint32(min(people.leg[i], goals.legs[crowd]))]
    return int(goals.exits + errand.stop if errand.stop else goal or errand.exit)


@helper
def goal_of(people: People, goals: Goals, i: int) -> int:
    crowd, goal = np.uint32(people.crowd[i]), planned_goal(people, goals, i)
    return (people.chosen_exit[i] or goals.first_exit[crowd]) if goal == ANY_EXIT else goal


def goals_of(people: People, goals: Goals) -> Ints:
    """`goal_of` everyone, for Python, where handing `People` to a kernel would cost more."""
    planned = goals.itinerary[people.crowd, np.minimum(people.leg, goals.legs[people.crowd])]
    chosen = np.where(people.chosen_exit, people.chosen_exit, goals.first_exit[people.crowd])
    stop, dealt = people.errand["stop"], people.errand["exit"]
    found = np.where(planned == ANY_EXIT, np.where(dealt, dealt, chosen), planned)
    return np.where(stop, goals.exits + stop, found)


@kernel
def _form(
    batch: Batch,
    body: Values,
    senses: Values,
    goals: Goals,
    routes: Routes,
    detours: Detours,
    route: int,
    people: People,
    clock: Clock,
    extremes: Records,
    intent: Intent,
) -> None:
    """Each part is a loop of its own, as together they need more registers than there are."""
    haste = senses.haste
    for i in members(batch):
        is_waiting = clock.time < people.wait_until[i] - 1e-9
        intent.speed[i] = 0.0 if is_waiting else people.speed[i] * (1 + haste * people.fear[i])
    for i in members(batch):
        goal = goal_of(people, goals, i)
        intent.goal[i], intent.field[i] = goal, field_for(detours, people.field[i], goal)
    for i in members(batch):
        goal, x, y = int(intent.goal[i]), people.position[i, 0], people.position[i, 1]
        dx, dy, distance = 0.0, 0.0, math.inf
        if goal != NO_GOAL and route == _BY_FIELD:
            ways, number = followed(routes, detours, intent.field[i], goal)
            dx, dy, distance = way_at(ways, number, x, y)
        elif goal != NO_GOAL and route == _STRAIGHT:
            dx, dy, distance = straight_to(goals, goal, x, y)
        intent.direction[i, 0], intent.direction[i, 1], intent.distance[i] = dx, dy, distance
    _shape_bodies(body, batch, people, extremes, intent)


@helper
def _shape_bodies(
    p: Values, batch: Batch, people: People, extremes: Records, intent: Intent
) -> None:
    """A body grows longer and narrower with speed (Chraibi, Seyfried and Schadschneider 2010)."""
    most = extremes[0]
    widest, longest, fastest, fear = most.radius, most.axis, most.speed, most.fear
    standard, stride_time, standing = p.depth, p.stride_time, p.width_standing
    narrowing = standing - p.width_walking
    for i in members(batch):
        speed = math.sqrt(people.velocity[i, 0] ** 2 + people.velocity[i, 1] ** 2)
        pace = min(speed / intent.speed[i], 1.0) if narrowing and intent.speed[i] > 0 else 0.0
        size = people.radius[i] / STANDARD_RADIUS
        depth, width = size * standard + stride_time * speed, size * (standing - narrowing * pace)
        intent.axes[i, 0], intent.axes[i, 1] = depth, width
        widest, fastest = max(widest, people.radius[i]), max(fastest, speed)
        longest, fear = max(longest, max(depth, width)), max(fear, people.fear[i])
    most.radius, most.axis, most.speed, most.fear = widest, longest, fastest, fear
