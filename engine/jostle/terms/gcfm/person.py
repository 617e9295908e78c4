"""a = −k (η v⁰ + vᵢⱼ)² / d · e, with e toward the other and d the gap between the ellipses.

vᵢⱼ is the speed of approach and k the cosine between my course and e; neither goes below zero.
"""

from jostle.kit import (
    Batch,
    Floats,
    Intent,
    Near,
    People,
    Term,
    Values,
    around,
    colours,
    kernel,
    members,
)
from jostle.terms.gcfm._profile import border, course, parameters, profile


@kernel
def repel(p: Values, batch: Batch, people: People, intent: Intent, near: Near, out: Floats) -> None:
    for i in members(batch):
        cx, cy = course(people, i)
        vx, vy, ax, ay = people.velocity[i, 0], people.velocity[i, 1], 0.0, 0.0
        for k in around(near, i):
            j, ux, uy = near.other[k], near.toward_x[k], near.toward_y[k]
            ahead = cx * ux + cy * uy
            if ahead <= 0:
                continue
            borders = border(people, intent, i, ux, uy) + border(people, intent, j, ux, uy)
            approach = (vx - people.velocity[j, 0]) * ux + (vy - people.velocity[j, 1]) * uy
            size = ahead * (p.strength * intent.speed[i] + max(approach, 0.0)) ** 2
            size *= profile(p, near.distance[k] - borders)
            ax, ay = ax - size * ux, ay - size * uy
        out[i, 0], out[i, 1] = ax, ay


TERM = Term(
    summary="Brakes for those ahead, the harder the nearer and the faster the approach.",
    colour=colours.PERSON,
    parameters=parameters(0.3),
    kernel=repel,
    reach=lambda p, largest: p.cutoff + 2 * largest.axis,
)
