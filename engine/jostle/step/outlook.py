"""How far people look in this step, which follows from the extremes of the crowd.

Terms state their reach in Python. The extremes are rounded up, so that they seldom change and
Python is seldom asked.
"""

import math
from typing import NamedTuple

from jostle.geometry.walls import Walls
from jostle.jit.decorators import kernel
from jostle.model.model import ActiveTerm
from jostle.model.term import Largest
from jostle.state.people import Clock
from jostle.step.run_state import State
from jostle.step.step_program import StepProgram
from jostle.support.arrays import Ints, Records

_AXIS_STEP, _SPEED_STEP = 1 / 64, 0.25  # m, m/s


class Reach(NamedTuple):
    people: float = 0.0  # m
    walls: float = 0.0  # m


class Stock(NamedTuple):
    """What the crowd is like as a whole."""

    largest: Largest = Largest(-1.0, 0.0, 0.0)
    is_fearful: int = 0
    is_glancing: int = 0  # decisions are made in this step
    is_new: int = 0  # the reach may differ from that of the last step


def acting_terms(state: State) -> list[tuple[int, ActiveTerm]]:
    """Those that have something to do, each with its row of the stack, in the order they run."""
    acting = [
        (row, active)
        for row, active in enumerate(state.model.terms)
        if not active.muted
        and (not active.term.needs or getattr(state.scene.level, active.term.needs))
    ]
    return sorted(acting, key=lambda entry: "stack" in entry[1].term.arguments)


def reach_of(state: State, terms: list[ActiveTerm], largest: Largest, is_fearful: bool) -> Reach:
    people = [float(a.term.reach(a.plain, largest)) for a in terms if a.term.reach]
    walls = [float(a.term.wall_reach(a.plain, largest)) for a in terms if a.term.wall_reach]
    contagion = state.model.senses.values["contagion_range"] if is_fearful else 0.0
    return Reach(max([contagion, *people]), max([0.0, *walls]))


def add_outlook(step: StepProgram) -> None:
    terms = [active for _, active in acting_terms(step.state)]
    decisions = [active.name for active in terms if active.term.is_decision]
    between = [active for active in terms if not active.term.is_decision]
    walkable = step.state.scene.walkable
    step.set(stock=Stock(), glanced=step.glanced, reach=Reach(), glancing=Reach(), between=Reach())
    step.set(walls=_walls(step.state, Reach()), heeds_speed=any(map(_heeds_speed, terms)))
    step.follow(
        glance_steps=lambda state: max(round(state.model.senses.plain.glance / state.clock.dt), 1),
        # Decisions that the state does not hold are made at once.
        extra_glance=lambda state: -1 if state.memory.keys() >= {*decisions} else state.clock.step,
    )

    def look_again(_: int) -> None:
        state, (largest, is_fearful, *_rest) = step.state, step.get("stock")
        furthest = reach_of(state, terms, largest, is_fearful)
        step.set(glancing=furthest, between=reach_of(state, between, largest, is_fearful))
        if (walls := _walls(state, furthest)) is not step.variable("walls").value:
            step.set(walls=walls)

    def notice_new_walls(state: State) -> None:
        nonlocal walkable
        if walkable is not state.scene.walkable:
            walkable = state.scene.walkable
            step.set(stock=Stock())

    step.on_load(notice_new_walls)
    step.call("other", _take_stock, result="stock")
    step.call("other", look_again, when="stock.is_new")
    step.call("other", _choose_reach, result="reach")


def _heeds_speed(active: ActiveTerm) -> bool:
    """The top speed changes often, and few terms reach further for it."""
    reaches = filter(None, (active.term.reach, active.term.wall_reach))
    slow, fast = Largest(0.2, 0.2, 0.0), Largest(0.2, 0.2, 1e3)
    return any(reach(active.plain, slow) != reach(active.plain, fast) for reach in reaches)


def _walls(state: State, reach: Reach) -> Walls:
    return state.scene.walkable.walls(max(reach))


@kernel
def _take_stock(
    all_extremes: Records,
    panic: Records,
    clock: Clock,
    glance_steps: int,
    extra_glance: int,
    heeds_speed: bool,
    stock: Stock,
    glanced: Ints,
) -> Stock:
    radius = axis = speed = fear = 0.0
    for seen in all_extremes:
        radius, axis = max(radius, seen.radius), max(axis, seen.axis)
        speed, fear = max(speed, seen.speed), max(fear, seen.fear)
        seen.radius = seen.axis = seen.speed = seen.fear = 0.0
    axis = math.ceil(axis / _AXIS_STEP) * _AXIS_STEP
    speed = math.ceil(speed / _SPEED_STEP) * _SPEED_STEP if heeds_speed else 0.0
    is_fearful, was = int(fear > 0 or len(panic) > 0), stock.largest
    is_glancing = clock.step % glance_steps == 0 or clock.step == extra_glance
    glanced[0] |= is_glancing
    is_new = (radius != was.radius) | (axis != was.axis) | (speed != was.speed)
    is_new |= is_fearful != stock.is_fearful
    return Stock(Largest(radius, axis, speed), is_fearful, int(is_glancing), int(is_new))


@kernel
def _choose_reach(stock: Stock, glancing: Reach, between: Reach) -> Reach:
    return glancing if stock.is_glancing else between
