"""What guides a person: an exit nearby, or else signs in sight, or else remembered ones."""

import math

from jostle.arrays import Flags
from jostle.kit import Floats, Intent, People, Values, helper, length
from jostle.scene.goals import Goals


@helper
def exit_nearby(
    senses: Values, people: People, intent: Intent, goals: Goals, i: int
) -> tuple[bool, float, float]:
    """Whether someone is in an exit's domain, and the direction to it.

    That is along their route if they have one, and otherwise to the nearest exit's centroid.
    """
    if intent.distance[i] < math.inf:
        is_near = intent.goal[i] <= goals.exits and intent.distance[i] < senses.exit_range
        return is_near, intent.direction[i, 0], intent.direction[i, 1]
    to_x, to_y, least = 0.0, 0.0, math.inf
    for goal in range(1, goals.exits + 1):
        dx = goals.places[goal, 0] - people.position[i, 0]
        dy = goals.places[goal, 1] - people.position[i, 1]
        is_open = goals.edge_range[goal, 1] > goals.edge_range[goal, 0]
        if is_open and length(dx, dy) < least:
            to_x, to_y, least = dx, dy, max(length(dx, dy), 1e-9)
    return least <= senses.exit_range, to_x / least, to_y / least


@helper
def toward_signs(people: People, signs: Floats, which: Flags, i: int) -> tuple[float, float]:
    """The sum of the unit vectors to the signs flagged for someone."""
    x = y = 0.0
    for sign in range(len(signs)):
        if which[i, sign]:
            dx, dy = signs[sign, 0] - people.position[i, 0], signs[sign, 1] - people.position[i, 1]
            distance = max(length(dx, dy), 1e-9)
            x, y = x + dx / distance, y + dy / distance
    return x, y
