"""a = a v / |v|: onward, whichever way one is going. With damping ν, the speed settles at a / ν."""

from jostle.kit import (
    Batch,
    Floats,
    Intent,
    Parameter,
    People,
    Term,
    Values,
    colours,
    kernel,
    members,
)
from jostle.model.settings import STANDARD_SPEED
from jostle.scene.goals import NO_GOAL


@kernel
def propel(p: Values, batch: Batch, people: People, intent: Intent, out: Floats) -> None:
    for i in members(batch):
        if intent.speed[i] > 0:
            size = p.strength * (1 + p.own_speed * (intent.speed[i] / STANDARD_SPEED - 1))
            routed = 0.0 if intent.goal[i] == NO_GOAL else p.wayfinding
            for axis in range(2):
                way = (1 - routed) * people.heading[i, axis] + routed * intent.direction[i, axis]
                out[i, axis] = size * way


TERM = Term(
    summary="Pushes people on in the direction they are going.",
    colour=colours.DRIVE,
    parameters=(
        Parameter("strength", "a", "m/s²", 1.2, 0, 20, "The push."),
        Parameter("own_speed", "", "", 0, 0, 1, "At 1 it is scaled by desired speed / 1.34 m/s."),
        Parameter("wayfinding", "", "", 0, 0, 1, "The share of it that follows the route instead."),
    ),
    kernel=propel,
)
