"""For the terms that answer to all the others."""

from jostle.kit import Floats, helper


@helper
def other_terms(stack: Floats, i: int) -> tuple[float, float]:
    """The sum of the terms that have run so far."""
    ax = ay = 0.0
    for term in range(len(stack)):
        ax, ay = ax + stack[term, i, 0], ay + stack[term, i, 1]
    return ax, ay
