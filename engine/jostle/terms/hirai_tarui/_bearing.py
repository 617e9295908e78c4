"""How much a neighbour counts, by the angle off one's heading: the paper's c₂ and h₂."""

import math

from jostle.kit import Near, Parameter, People, Values, helper

Edges = tuple[float, float, float, float]


def bearing_parameters(letter: str) -> tuple[Parameter, ...]:
    return (
        Parameter("ahead", f"{letter}φ₁", "", 1, 0, 2, "The weight of someone ahead."),
        Parameter("beside", f"{letter}φ₂", "", 0.5, 0, 2, "The weight of someone to the side."),
        Parameter("ahead_until", "φ₁", "°", 30, 0, 180, "Ahead ends this far off the heading."),
        Parameter("beside_from", "φ₂", "°", 60, 0, 180, "The side begins here."),
        Parameter("beside_until", "φ₃", "°", 120, 0, 180, "The side ends here."),
        Parameter("behind_from", "φ₄", "°", 150, 0, 180, "From here on nobody counts."),
    )


@helper
def edges_of(p: Values) -> Edges:
    """The four angles' cosines, so that only neighbours on a slope need an arc cosine."""
    return (
        math.cos(math.radians(p.ahead_until)),
        math.cos(math.radians(p.beside_from)),
        math.cos(math.radians(p.beside_until)),
        math.cos(math.radians(p.behind_from)),
    )


@helper
def weight(p: Values, edges: Edges, people: People, near: Near, i: int, k: int) -> float:
    cos = people.heading[i, 0] * near.toward_x[k] + people.heading[i, 1] * near.toward_y[k]
    cos = min(max(cos, -1.0), 1.0)
    if cos >= edges[0]:
        return p.ahead
    if cos > edges[1]:
        return ramp(math.degrees(math.acos(cos)), p.ahead_until, p.beside_from, p.ahead, p.beside)
    if cos >= edges[2]:
        return p.beside
    if cos > edges[3]:
        return ramp(math.degrees(math.acos(cos)), p.beside_until, p.behind_from, p.beside, 0.0)
    return 0.0


@helper
def ramp(x: float, start: float, end: float, first: float, last: float) -> float:
    """`first` up to `start`, `last` from `end`, and a straight line between."""
    return first + (last - first) * min(max((x - start) / max(end - start, 1e-9), 0.0), 1.0)
