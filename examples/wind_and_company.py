"""Two custom forces. Try: jostle --plugin examples/wind_and_company.py"""

import numpy as np

import jostle


@jostle.custom_force(colour="#8F7BEE", sliders={"strength": (0, 5, "m/s²"), "angle": (0, 360, "°")})
def wind(people, strength=0.8, angle=90, gusty=True):
    """Blows across the level, and moves light people most."""
    direction = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    gust = 1 + np.sin(people.time - 0.3 * people.positions[:, 0]) if gusty else 1
    return np.outer(strength * gust * 80 / people.masses, direction)


@jostle.custom_force(colour="#2F7FD0", max_distance=2, sliders={"stiffness": (0, 1, "1/s²")})
def company(pairs, stiffness=0.05):
    """Keeps the people of one crowd together, as if on elastic."""
    is_friend = pairs.me.crowds == pairs.other.crowds
    return (stiffness * is_friend * pairs.distances)[:, None] * pairs.toward
