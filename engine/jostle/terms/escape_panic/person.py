"""f = A exp((rᵢ + rⱼ − d) / B) n, with n pointing from the other to me."""

import math

from jostle.kit import Batch, Floats, Near, People, Term, Values, around, colours, kernel, members
from jostle.terms.escape_panic._repulsion import PARAMETERS


@kernel
def repel(p: Values, batch: Batch, people: People, near: Near, out: Floats) -> None:
    for i in members(batch):
        fx = fy = 0.0
        for k in around(near, i):
            gap = (near.distance[k] - people.radius[i] - people.radius[near.other[k]]) / p.range
            if gap < p.cutoff:
                size = math.exp(-gap)
                fx, fy = fx - size * near.toward_x[k], fy - size * near.toward_y[k]
        scale = p.strength / people.mass[i]
        out[i, 0], out[i, 1] = scale * fx, scale * fy


TERM = Term(
    summary="Keeps a distance from others.",
    colour=colours.PERSON,
    parameters=PARAMETERS,
    kernel=repel,
    reach=lambda p, largest: 2 * largest.radius + p.cutoff * p.range,
)
