"""a = −(v⁰ − min(headway speed, crowd speed)) e / τ, which takes back a share of the drive.

The headway speed keeps a time gap to whoever is in the way (after Tordeux, Chraibi and Seyfried
2015). The crowd speed falls with the density ahead, but people keep up with those in front as
long as these get on faster: that is why a door passes more for each metre than a corridor does.
"""

import math

from jostle.kit import (
    Batch,
    Floats,
    Intent,
    Near,
    Parameter,
    People,
    Term,
    Values,
    around,
    colours,
    helper,
    kernel,
    members,
)
from jostle.terms.everyday._company import fellowship, pace, ramp

_EDGE = 0.12  # m across which someone goes from beside the way to fully in it
_MANY = 2.0  # people close ahead who go other ways, at which caution is full
_LEAST_VIEW = 0.35  # walls are never taken to hide more than the rest of the view


@helper
def _headway_speed(p: Values, people: People, intent: Intent, near: Near, i: int) -> float:
    ex, ey, wish = intent.direction[i, 0], intent.direction[i, 1], intent.speed[i]
    time_gap, slowest = p.time_gap * (1 - p.urgency * people.fear[i]), wish
    for k in around(near, i):
        j, distance = near.other[k], near.distance[k]
        ahead = distance * (ex * near.toward_x[k] + ey * near.toward_y[k])
        if ahead <= 0 or distance >= p.range:
            continue
        dvx = people.velocity[j, 0] - people.velocity[i, 0]
        dvy = people.velocity[j, 1] - people.velocity[i, 1]
        aside = distance * (ex * near.toward_y[k] - ey * near.toward_x[k])
        aside += p.foresight * (ex * dvy - ey * dvx)
        size = people.radius[i] + people.radius[j]
        in_way = ramp((p.path * size - abs(aside)) / _EDGE)
        if in_way == 0:
            continue
        # Of two who make for one gap, the one nearer the goal goes first: no deadlock.
        if intent.goal[j] == intent.goal[i] and intent.speed[j] > 0:
            ahead = min(ahead, intent.distance[i] - intent.distance[j])
        in_way *= ramp(ahead / _EDGE)
        gap = distance - p.standstill * size + p.foresight * (ex * dvx + ey * dvy)
        least = wish * (p.nudge * (1 - fellowship(intent, i, j)) + p.shove * people.fear[i])
        slowest = min(slowest, wish - in_way * (wish - max(gap / time_gap, least)))
    return float(slowest)


@helper
def _crowd_speed(
    p: Values, people: People, intent: Intent, near: Near, near_walls: Near, i: int
) -> float:
    ex, ey = intent.direction[i, 0], intent.direction[i, 1]
    count = strangers = leaders = progress = 0.0
    for k in around(near, i):
        j, closeness = near.other[k], 1 - (near.distance[k] / p.range) ** 2
        if closeness > 0:
            ahead = ex * near.toward_x[k] + ey * near.toward_y[k]
            fellow = fellowship(intent, i, j)
            weight = closeness**2 * (1 + ahead)
            count, strangers = count + weight, strangers + weight * (1 - fellow)
            lead = closeness * max(ahead, 0.0) * fellow
            leaders += lead
            progress += lead * pace(people, intent, j)
    view = 1.0  # the share that is floor, without which a narrow corridor would seem emptier
    for k in around(near_walls, i):
        beside = abs(ex * near_walls.toward_y[k] - ey * near_walls.toward_x[k])
        view -= 0.5 * beside * ramp(1 - near_walls.distance[k] / p.range) ** 2.5
    # One counts oneself too, and the weights add up to a third of the disc.
    density = (1 + count / max(view, _LEAST_VIEW)) / (math.pi * p.range**2 / 3)
    share = p.shuffle + (1 - p.shuffle) / (1 + (density / p.crowded) ** p.steepness)
    speed = share * intent.speed[i]
    speed += p.keeping_up * max(progress / (leaders + 1e-9) - speed, 0.0)
    return float(min(speed, intent.speed[i] * (1 - p.caution * ramp(strangers / _MANY))))


@kernel
def brake(
    p: Values,
    batch: Batch,
    people: People,
    intent: Intent,
    near: Near,
    near_walls: Near,
    out: Floats,
) -> None:
    for i in members(batch):
        speed = min(
            _headway_speed(p, people, intent, near, i),
            _crowd_speed(p, people, intent, near, near_walls, i),
        )
        size = (speed - intent.speed[i]) / p.relaxation
        out[i, 0], out[i, 1] = size * intent.direction[i, 0], size * intent.direction[i, 1]


TERM = Term(
    summary="Slows down to keep a time gap, and in a crowd.",
    colour=colours.FLOCKING,
    parameters=(
        Parameter("time_gap", "T", "s", 0.58, 0.1, 3, "The time kept to whoever is in the way."),
        Parameter("standstill", "l", "bodies", 0.65, 0, 3, "The distance kept when standing."),
        Parameter("path", "w", "bodies", 0.75, 0, 3, "How far aside someone is out of the way."),
        Parameter("foresight", "tₐ", "s", 0.25, 0, 1, "How far ahead their move is foreseen."),
        Parameter("nudge", "n", "", 0.25, 0, 1, "The pace kept against who goes another way."),
        Parameter("urgency", "u", "", 0.5, 0, 0.9, "The share of the time gap lost in full fear."),
        Parameter("shove", "s", "", 0.4, 0, 1, "The pace kept against anyone in full fear."),
        Parameter("range", "R", "m", 2, 0.5, 4, "How far off others are heeded."),
        Parameter("crowded", "ρ₀", "1/m²", 1.65, 0.5, 10, "The density where speed falls most."),
        Parameter("steepness", "m", "", 7, 1, 12, "How suddenly it falls."),
        Parameter("shuffle", "q", "", 0.2, 0, 1, "The share of the speed that density leaves."),
        Parameter("caution", "c", "", 0.2, 0, 1, "The pace lost among many going other ways."),
        Parameter("keeping_up", "κ", "", 0.97, 0, 1, "How fully faster leaders are followed."),
        Parameter(
            "relaxation", "τ", "s", 0.35, 0.01, 5, "That of the drive.", follows="drive.relaxation"
        ),
    ),
    kernel=brake,
    reach=lambda p, largest: p.range,
    wall_reach=lambda p, largest: p.range,
    is_decision=True,
)
