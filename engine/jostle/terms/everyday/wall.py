"""a = −A Σ (1 − d / R) u⊥, over the walls within R, with u pointing toward them.

d is the distance a moment from now. u⊥ is the part of u across the person's way: a wall steers,
and never holds anyone back from a narrow door.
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
def keep_off(
    p: Values, batch: Batch, people: People, intent: Intent, near_walls: Near, out: Floats
) -> None:
    for i in members(batch):
        ex, ey, room = intent.direction[i, 0], intent.direction[i, 1], people.radius[i] + p.margin
        leftward = 0.0
        for k in around(near_walls, i):
            ux, uy = near_walls.toward_x[k], near_walls.toward_y[k]
            if near_walls.distance[k] < 2 * room:
                closing = people.velocity[i, 0] * ux + people.velocity[i, 1] * uy
                soon = near_walls.distance[k] - p.foresight * closing
                leftward -= ramp(1 - soon / room) * (ex * uy - ey * ux)
        size = p.strength * ramp(intent.speed[i]) * leftward
        out[i, 0], out[i, 1] = -size * ey, size * ex


TERM = Term(
    summary="Steers clear of walls and obstacles.",
    colour=colours.WALL,
    parameters=(
        Parameter("strength", "A", "m/s²", 3, 0, 20, "The push at no distance."),
        Parameter("margin", "R − r", "m", 0.15, 0, 1, "The gap to the body where it ends."),
        Parameter("foresight", "tₐ", "s", 0.3, 0, 1, "How far ahead one's move is foreseen."),
    ),
    kernel=keep_off,
    wall_reach=lambda p, largest: 2 * (largest.radius + p.margin),
    is_decision=True,
)
