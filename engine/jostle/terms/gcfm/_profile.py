"""How the centrifugal force varies with the gap between borders."""

from jostle.kit import Intent, Parameter, People, Values, helper, length


def parameters(strength: float) -> tuple[Parameter, ...]:
    return (
        Parameter(
            "strength", "η", "", strength, 0, 2, "The share of desired speed that always repels."
        ),
        Parameter("cutoff", "r꜀", "m", 2, 0.2, 6, "The gap at which the force ends."),
        Parameter(
            "blend", "rₑₚₛ", "m", 0.1, 0.01, 0.5, "The width of the interpolation at each end."
        ),
        Parameter(
            "cap",
            "fₘ",
            "",
            3,
            1,
            20,
            "The force at no gap, over that where the inner blend starts.",
        ),
    )


@helper
def profile(p: Values, gap: float) -> float:
    """1/gap, joined with its slope to a plateau at no gap and to zero at the cut-off."""
    width = min(p.blend, p.cutoff / 2)
    outer = p.cutoff - width
    if gap >= p.cutoff:
        return 0.0
    if gap > outer:
        t = (gap - outer) / width
        return (1 - t) ** 2 * (1 + 2 * t - t * width / outer) / outer
    if gap >= width:
        return 1 / gap
    t = max(gap, 0.0) / width
    return (p.cap + t * t * ((1 - p.cap) * (3 - 2 * t) + 1 - t)) / width


@helper
def course(people: People, i: int) -> tuple[float, float]:
    """The direction of motion; for someone who stands, their last heading."""
    speed = length(people.velocity[i, 0], people.velocity[i, 1])
    if speed < 1e-3:
        return people.heading[i, 0], people.heading[i, 1]
    return people.velocity[i, 0] / speed, people.velocity[i, 1] / speed


@helper
def border(people: People, intent: Intent, i: int, ux: float, uy: float) -> float:
    """How far someone's ellipse extends from their centre along a unit vector."""
    a, b = intent.axes[i, 0], intent.axes[i, 1]
    along = ux * people.heading[i, 0] + uy * people.heading[i, 1]
    across = uy * people.heading[i, 0] - ux * people.heading[i, 1]
    return a * b / length(b * along, a * across)  # type: ignore[no-any-return]
