"""a = η (P − x) / |P − x|, toward the nearest sign in sight (Hirai and Tarui 1975)."""

from jostle.kit import (
    Batch,
    Floats,
    Intent,
    Parameter,
    People,
    Term,
    Values,
    colours,
    kernel,
    length,
    members,
)
from jostle.stepping.senses import Sights


@kernel
def attract(
    p: Values,
    batch: Batch,
    people: People,
    intent: Intent,
    signs: Floats,
    sights: Sights,
    out: Floats,
) -> None:
    for i in members(batch):
        sign = sights.seen[i]
        if sign < 0:
            continue
        dx, dy = signs[sign, 0] - people.position[i, 0], signs[sign, 1] - people.position[i, 1]
        distance = length(dx, dy)
        if distance > p.arrival:
            # Scaled by the wish to walk, so that it neither traps the slow nor moves who stands.
            pull = p.strength * intent.speed[i] / (1.34 * distance)
            out[i, 0], out[i, 1] = pull * dx, pull * dy


TERM = Term(
    summary="Draws people toward the nearest sign they see.",
    colour=colours.SIGN,
    parameters=(
        Parameter(
            "strength", "η", "m/s²", 1.6, 0, 20, "The pull on someone who walks at 1.34 m/s."
        ),
        Parameter("arrival", "d", "m", 1, 0, 10, "Nearer than this, the sign lets go."),
    ),
    kernel=attract,
    needs="signs",
)
