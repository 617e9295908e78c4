"""a = −A Σ (1 − d / R) (1 − d₁ / R) u, over everyone within R, with u pointing toward them.

d₁ is the distance a moment from now, which damps the push, so that a queue comes to rest.
"""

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
    kernel,
    members,
)
from jostle.terms.everyday._company import ramp


@kernel
def keep_apart(
    p: Values, batch: Batch, people: People, intent: Intent, near: Near, out: Floats
) -> None:
    for i in members(batch):
        ax = ay = 0.0
        for k in around(near, i):
            j, ux, uy = near.other[k], near.toward_x[k], near.toward_y[k]
            room = p.range * (people.radius[i] + people.radius[j])
            if near.distance[k] < room:
                parting = (people.velocity[j, 0] - people.velocity[i, 0]) * ux
                parting += (people.velocity[j, 1] - people.velocity[i, 1]) * uy
                closeness = 1 - near.distance[k] / room
                size = closeness * ramp(closeness - p.foresight * parting / room)
                ax, ay = ax - size * ux, ay - size * uy
        # Scaled by the wish to walk, so that it neither outweighs the slow nor moves who stands.
        scale = p.strength * ramp(intent.speed[i])
        out[i, 0], out[i, 1] = scale * ax, scale * ay


TERM = Term(
    summary="Keeps a little personal space, which spreads a stream over the floor there is.",
    colour=colours.PERSON,
    parameters=(
        Parameter("strength", "A", "m/s²", 2.5, 0, 20, "The push at no distance."),
        Parameter("range", "R", "bodies", 2.4, 0.5, 8, "The distance where it ends."),
        Parameter("foresight", "tₐ", "s", 0.4, 0, 1, "How far ahead their move is foreseen."),
    ),
    kernel=keep_apart,
    reach=lambda p, largest: 2 * p.range * largest.radius,
    is_decision=True,
)
