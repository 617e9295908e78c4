"""Semi-implicit Euler integration, with moves swept against the walls."""

import math
from typing import NamedTuple

import numpy as np

from jostle.geometry.walls import Walls, is_clear, is_near_wall, length, nearest_wall
from jostle.jit.decorators import helper, kernel, routine
from jostle.jit.simd import WIDTH, load, mask_below, smallest, where
from jostle.model.parameters import Values
from jostle.model.settings import PARTING_SPEED
from jostle.state.near import Near
from jostle.state.people import Batch, Clock, Intent, People, members
from jostle.step.run_state import State
from jostle.step.step_program import StepProgram
from jostle.support.arrays import Floats

# How near a wall the centre of a body with no core may come.
SOFT_CLEARANCE = 0.02  # m
# Any term is held to this, so that the sum stays finite whatever the parameters.
_STRONGEST = 1e6  # m/s²


class Motion(NamedTuple):
    """Everyone's move in this step, as it is refined."""

    position: Floats  # (N, 2) m
    velocity: Floats  # (N, 2) m/s
    heading: Floats  # (N, 2)
    wall_gap: Floats  # (N,) m: before the move, no wall was nearer than this
    person_gap: Floats  # (N,) m: and nobody in sight nearer than this


def core_of(state: State) -> float:
    return state.model.body.values["core"] if state.model.bodies == "hard" else 0.0


def add_integration(step: StepProgram) -> None:
    step.set(motion=Motion(step.rows(2), step.rows(2), step.rows(2), step.rows(), step.rows()))
    step.follow(core=core_of)
    with step.shared():
        step.call(
            "integrate", integrate, p="body", reach="reach.people", dt="clock.dt", out="motion"
        )


def add_move(step: StepProgram) -> None:
    people, motion = step.people, step.variable("motion").value
    columns = ("position", "velocity", "heading")
    with step.shared():
        step.copy_rows("integrate", [(getattr(people, c), getattr(motion, c)) for c in columns])


def add_tick(step: StepProgram) -> None:
    step.set(ticks_a_second=1e10)
    step.call("other", _tick, result="clock")


@kernel
def _tick(clock: Clock, ticks_a_second: float) -> Clock:
    """Rounding keeps a long sum of steps on round times.

    The compiler would multiply by the inexact inverse of a constant, instead of dividing.
    """
    time = np.rint((clock.time + clock.dt) * ticks_a_second) / ticks_a_second
    return Clock(clock.seed, clock.step + 1, time, clock.dt)


@helper
def clearance(core: float, radius: float) -> float:
    return max(min(core, radius), SOFT_CLEARANCE)


@kernel
def integrate(
    p: Values,
    batch: Batch,
    people: People,
    intent: Intent,
    stack: Floats,
    facing: Floats,
    near: Near,
    reach: float,
    walls: Walls,
    core: float,
    dt: float,
    out: Motion,
) -> None:
    """A semi-implicit Euler step under the speed cap, swept against the walls.

    Each part is a loop of its own, as the processor overlaps the turns of a short one.
    """
    _add_up(batch, stack, out.velocity)
    speed_cap, least_cap = p.speed_cap, p.least_cap
    for i in members(batch):
        vx = people.velocity[i, 0] + out.velocity[i, 0] * dt
        vy = people.velocity[i, 1] + out.velocity[i, 1] * dt
        speed, cap = length(vx, vy), max(speed_cap * intent.speed[i], least_cap)
        if speed > cap:
            vx, vy, speed = vx * cap / speed, vy * cap / speed, cap
        out.velocity[i, 0], out.velocity[i, 1], out.person_gap[i] = vx, vy, speed
    speeds = out.person_gap  # until the gaps are written
    for i in members(batch):
        x, y = people.position[i, 0], people.position[i, 1]
        to_x, to_y = x + out.velocity[i, 0] * dt, y + out.velocity[i, 1] * dt
        keep = clearance(core, people.radius[i])
        travel = speeds[i] * dt + keep
        gap = min(travel + 0.35, walls.reach)
        if is_near_wall(walls, x, y, gap):
            gap = nearest_wall(walls, x, y, gap)[2]
        if gap < travel:
            free_x, free_y = to_x, to_y
            to_x, to_y = sweep(walls, x, y, to_x, to_y, gap, keep, dt)
            out.velocity[i, 0] += (to_x - free_x) / dt
            out.velocity[i, 1] += (to_y - free_y) / dt
        out.position[i, 0], out.position[i, 1], out.wall_gap[i] = to_x, to_y, gap
    lean, most = p.lean, math.radians(p.turn_rate) * dt
    for i in members(batch):
        vx, vy = out.velocity[i, 0], out.velocity[i, 1]
        wish_x, wish_y = vx + lean * intent.direction[i, 0], vy + lean * intent.direction[i, 1]
        if len(facing):
            wish_x, wish_y = wish_x + facing[i, 0], wish_y + facing[i, 1]
        hx, hy = people.heading[i, 0], people.heading[i, 1]
        # Someone who stands, or has nowhere to go, is turned only by being carried along.
        if intent.speed[i] > 0 and intent.distance[i] < math.inf:
            hx, hy = _turned(hx, hy, wish_x, wish_y, most)
        elif speeds[i] > lean:
            hx, hy = _turned(hx, hy, vx, vy, most)
        out.heading[i, 0], out.heading[i, 1] = hx, hy
    for i in members(batch):
        out.person_gap[i] = _nearest_person(near, i, reach)


@helper
def _add_up(batch: Batch, stack: Floats, totals: Floats) -> None:
    """Term by term along whole rows, which is done many numbers at a time."""
    count, is_tame = 2 * (batch.stop - batch.start), True
    sums = totals[batch.start : batch.stop].flat
    for k in range(count):
        sums[k] = 0.0
    for term in range(len(stack)):
        row = stack[term, batch.start : batch.stop].flat
        for k in range(count):
            sums[k] += row[k]
            is_tame &= bool(abs(row[k]) < _STRONGEST / 2)
    if not is_tame:
        for i in members(batch):
            totals[i, 0], totals[i, 1] = _total(stack, i)


@helper
def _nearest_person(near: Near, i: int, reach: float) -> float:
    k, last, nearest = int(near.first[i]), int(near.last[i]), reach
    while True:
        live = mask_below(last - k)
        nearest = min(nearest, smallest(where(live, load(near.distance, k, live), reach)))
        k += WIDTH
        if k >= last:
            return nearest


@helper
def _total(stack: Floats, i: int) -> tuple[float, float]:
    ax = ay = 0.0
    for term in range(len(stack)):
        size = math.hypot(stack[term, i, 0], stack[term, i, 1])
        if not size < 1.001 * _STRONGEST:  # a decision that is held must be cut only once
            for axis in range(2):
                held = stack[term, i, axis] / size * _STRONGEST
                stack[term, i, axis] = held if size < math.inf else 0.0
        ax, ay = ax + stack[term, i, 0], ay + stack[term, i, 1]
    return ax, ay


@helper
def _turned(hx: float, hy: float, to_x: float, to_y: float, most: float) -> tuple[float, float]:
    """A heading, turned toward a vector by at most about that many radians."""
    size = length(to_x, to_y)
    if size < 1e-3:
        return hx, hy
    across = hx * to_y - hy * to_x
    if most >= 1 or (hx * to_x + hy * to_y > 0 and abs(across) <= most * size):
        return to_x / size, to_y / size
    turn = math.copysign(most, across)
    hx, hy = hx - turn * hy, hy + turn * hx
    return hx / length(hx, hy), hy / length(hx, hy)


@routine
def sweep(
    walls: Walls, x: float, y: float, to_x: float, to_y: float, gap: float, keep: float, dt: float
) -> tuple[float, float]:
    """Where a move really ends, for someone `gap` from a wall who must keep `keep` from it.

    The move slides along the walls it meets. The end is only accepted if the straight line to it
    is clear; failing that the move is halved, and at worst the person stays where they are.
    """
    wanted, least = min(keep, gap + PARTING_SPEED * dt), min(keep - 1e-6, gap)
    dx, dy = to_x - x, to_y - y
    for _ in range(16):
        if is_clear(walls, x, y, to_x, to_y):
            for _ in range(6):
                off_x, off_y, distance = nearest_wall(walls, to_x, to_y, wanted)
                if distance > wanted - 1e-9 or distance == 0:
                    break
                push = wanted / distance - 1
                to_x, to_y = to_x - push * off_x, to_y - push * off_y
            is_out = nearest_wall(walls, to_x, to_y, wanted)[2] >= least
            if is_out and is_clear(walls, x, y, to_x, to_y):
                return to_x, to_y
        dx, dy = dx / 2, dy / 2
        to_x, to_y = x + dx, y + dy
    return x, y
