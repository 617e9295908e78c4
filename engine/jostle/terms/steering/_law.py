"""What the kit's forces have in common: scale × direction × distance^exponent."""

import math

from jostle.kit import Parameter, helper

_NEAREST = 0.01  # m, or m/s: a negative exponent would make a force infinite at zero

STILL = 0.01  # m/s: anyone slower has stopped

COMPLETION = Parameter("completion", "", "m", 0, 0, 20, "This near the goal, the pull ends.")


def scale(default: float, meaning: str, name: str = "scale", low: float = 0) -> Parameter:
    return Parameter(name, "s", "m/s²", default, low, 20, meaning)


def exponent(default: float, of: str = "the distance", name: str = "exponent") -> Parameter:
    return Parameter(name, "n", "", default, -4, 4, f"The power of {of}.")


def max_distance(default: float) -> Parameter:
    return Parameter("max_distance", "R", "m", default, 0, 20, "Neighbours count up to here.")


@helper
def power(base: float, exponent: float) -> float:
    """The usual exponents are spared the cost of the general function."""
    if exponent == 0:
        return 1.0
    if exponent == 1:
        return base
    if exponent < 0:
        base = max(base, _NEAREST)
    if exponent == -1:
        return 1 / base
    return 1 / (base * base) if exponent == -2 else math.pow(base, exponent)
