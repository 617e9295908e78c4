"""a = −A v Σ (1 − d² / R²)² cos θ sin θ, to the left, over those ahead at a bearing θ.

Shortest walks all meet at a corner. Veering toward the emptier side keeps a stream wide there. It
stops among people who go other ways, where it would break up the lanes.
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
from jostle.terms.everyday._company import fellowship, pace, ramp


@kernel
def veer(
    p: Values,
    batch: Batch,
    people: People,
    intent: Intent,
    near: Near,
    near_walls: Near,
    out: Floats,
) -> None:
    for i in members(batch):
        ex, ey = intent.direction[i, 0], intent.direction[i, 1]
        leftward = strangers = 0.0
        for k in around(near, i):
            ux, uy = near.toward_x[k], near.toward_y[k]
            closeness = ramp(1 - (near.distance[k] / p.range) ** 2)
            leftward -= closeness**2 * max(ex * ux + ey * uy, 0.0) * (ex * uy - ey * ux)
            strangers += closeness * (1 - fellowship(intent, i, near.other[k]))
        # The side of a wall is empty too, but there is no room to be had there.
        room = 1.0
        for k in around(near_walls, i):
            side = ex * near_walls.toward_y[k] - ey * near_walls.toward_x[k]
            if side * leftward > 0:
                gap = near_walls.distance[k] - people.radius[i]
                room = min(room, 1 - abs(side) * ramp(1 - gap / p.wall_gap))
        walking = min(max(pace(people, intent, i), 0.0), intent.speed[i])
        size = p.strength * walking * room * ramp(1 - 2 * strangers)
        size *= min(max(leftward, -1.0), 1.0)
        out[i, 0], out[i, 1] = -size * ey, size * ex


TERM = Term(
    summary="Veers toward the side with fewer people ahead.",
    colour=colours.FRICTION,
    parameters=(
        Parameter("strength", "A", "1/s", 1.8, 0, 10, "How briskly people veer."),
        Parameter("range", "R", "m", 2, 0.5, 6, "How far off others are heeded."),
        Parameter("wall_gap", "g", "m", 1, 0.05, 3, "It fades toward a wall from this gap."),
    ),
    kernel=veer,
    reach=lambda p, largest: p.range,
    wall_reach=lambda p, largest: largest.radius + p.wall_gap,
    is_decision=True,
)
