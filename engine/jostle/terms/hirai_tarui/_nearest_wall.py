"""The one wall that a person heeds."""

import math

from jostle.kit import Near, People, around, helper


@helper
def wall_met(people: People, near_walls: Near, i: int) -> tuple[float, float, float, float]:
    """The nearest wall's direction and distance, and the speed into it."""
    ux, uy, distance = 0.0, 0.0, math.inf
    for k in around(near_walls, i):
        if near_walls.distance[k] < distance:
            ux, uy = near_walls.toward_x[k], near_walls.toward_y[k]
            distance = near_walls.distance[k]
    return ux, uy, distance, people.velocity[i, 0] * ux + people.velocity[i, 1] * uy
