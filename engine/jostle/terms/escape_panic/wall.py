"""f = A exp((r − d) / B) n, with n pointing from each wall to me."""

import math

from jostle.kit import Batch, Floats, Near, People, Term, Values, around, colours, kernel, members
from jostle.terms.escape_panic._repulsion import PARAMETERS


@kernel
def repel(p: Values, batch: Batch, people: People, near_walls: Near, out: Floats) -> None:
    for i in members(batch):
        for k in around(near_walls, i):
            gap = (near_walls.distance[k] - people.radius[i]) / p.range
            if gap < p.cutoff:
                size = p.strength / people.mass[i] * math.exp(-gap)
                out[i, 0] -= size * near_walls.toward_x[k]
                out[i, 1] -= size * near_walls.toward_y[k]


TERM = Term(
    summary="Keeps a distance from walls and obstacles.",
    colour=colours.WALL,
    parameters=PARAMETERS,
    kernel=repel,
    wall_reach=lambda p, largest: largest.radius + p.cutoff * p.range,
)
