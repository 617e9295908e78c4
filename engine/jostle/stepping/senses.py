"""What people notice besides each other and walls: signs, panic sources and others' fear."""

import math
from typing import NamedTuple

import numpy as np

from jostle.arrays import Flags, Floats, Ints
from jostle.compiling import helper, kernel
from jostle.model.parameters import Values
from jostle.scene.walls import Walls, is_clear, length
from jostle.stepping.near import Near, around
from jostle.stepping.people import Batch, Clock, People, members

_CALM = 0.02  # fading fear ends here


class Sights(NamedTuple):
    seen: Ints  # (N,) the nearest sign in sight now, or -1
    known: Flags  # (N, S) every sign seen so far


def look_for_signs(p: Values, people: People, signs: Floats, walls: Walls) -> Sights:
    sights = Sights(np.full(len(people.id), -1, np.int32), people.signs_known.copy())
    if len(signs):
        _look(p, people, signs, walls, sights)
    return sights


@helper
def can_read(p: Values, people: People, signs: Floats, walls: Walls, i: int, sign: int) -> bool:
    """In range, in the person's view and the sign's cone, with no wall between."""
    x, y = people.position[i, 0], people.position[i, 1]
    dx, dy = signs[sign, 0] - x, signs[sign, 1] - y
    distance = length(dx, dy)
    ahead = dx * people.heading[i, 0] + dy * people.heading[i, 1]
    return bool(
        distance <= min(p.sight, signs[sign, 5])
        and -dx * signs[sign, 2] - dy * signs[sign, 3] >= distance * signs[sign, 4] - 1e-9
        and ahead >= distance * math.cos(math.radians(p.field_of_view / 2)) - 1e-9
        and sees(walls, x, y, dx, dy)
    )


@helper
def sees(walls: Walls, x: float, y: float, dx: float, dy: float) -> bool:
    """Whether something at an offset shows. It may hang on a wall, or in the middle of one."""
    short = max(1 - 0.06 / max(length(dx, dy), 1e-9), 0.0)
    return is_clear(walls, x, y, x + short * dx, y + short * dy)


@kernel
def _look(p: Values, people: People, signs: Floats, walls: Walls, out: Sights) -> None:
    for i in range(len(people.id)):
        x, y, nearest = people.position[i, 0], people.position[i, 1], math.inf
        for sign in range(len(signs)):
            if can_read(p, people, signs, walls, i, sign):
                out.known[i, sign] = True
                distance = length(signs[sign, 0] - x, signs[sign, 1] - y)
                if distance < nearest:
                    out.seen[i], nearest = sign, distance


@helper
def alarm_from(
    panic: Floats, source: int, walls: Walls, time: float, x: float, y: float
) -> tuple[float, float, float]:
    """The direction away from a source, and its strength: zero if it is not felt from there."""
    dx, dy = panic[source, 0] - x, panic[source, 1] - y
    distance = length(dx, dy)
    if time < panic[source, 4] or distance > panic[source, 3] or not sees(walls, x, y, dx, dy):
        return 0.0, 0.0, 0.0
    if distance == 0:
        return 1.0, 0.0, panic[source, 2]
    return -dx / distance, -dy / distance, panic[source, 2]


@kernel
def spread_fear(
    p: Values,
    batch: Batch,
    people: People,
    near: Near,
    panic: Floats,
    walls: Walls,
    clock: Clock,
    fear: Floats,
) -> None:
    """Fear relaxes toward that of the strongest source felt, or a share of a neighbour's."""
    rise, fade = 1 - math.exp(-clock.dt / p.fright_time), 1 - math.exp(-clock.dt / p.calm_time)
    for i in members(batch):
        x, y, cause = people.position[i, 0], people.position[i, 1], 0.0
        for source in range(len(panic)):
            cause = max(cause, min(alarm_from(panic, source, walls, clock.time, x, y)[2], 1.0))
        for k in around(near, i):
            if near.distance[k] < p.contagion_range:
                cause = max(cause, p.contagion * people.fear[near.other[k]])
        now = people.fear[i]
        # Fading ignores the neighbours, or a crowd would keep itself frightened for minutes.
        fear[i] = now + (cause - now) * rise if cause > now else max(now * (1 - fade), cause)
        if fear[i] < _CALM and cause < _CALM:
            fear[i] = 0.0
