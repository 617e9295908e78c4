"""a = h Σ s (x − S) / |x − S|, over the sources S felt, of strength s (Hirai and Tarui 1975)."""

from jostle.kit import (
    Batch,
    Clock,
    Floats,
    Parameter,
    People,
    Term,
    Values,
    Walls,
    colours,
    kernel,
    length,
    members,
)
from jostle.stepping.senses import alarm_from


@kernel
def flee(
    p: Values, batch: Batch, people: People, panic: Floats, walls: Walls, clock: Clock, out: Floats
) -> None:
    for i in members(batch):
        x, y = people.position[i, 0], people.position[i, 1]
        for source in range(len(panic)):
            away_x, away_y, strength = alarm_from(panic, source, walls, clock.time, x, y)
            fading = p.falloff * length(panic[source, 0] - x, panic[source, 1] - y)
            push = p.strength * strength * (1 - fading / panic[source, 3])
            out[i, 0] += push * away_x
            out[i, 1] += push * away_y


TERM = Term(
    summary="Drives people away from the panic sources they can see.",
    colour=colours.PANIC,
    parameters=(
        Parameter("strength", "h", "m/s²", 12, 0, 50, "The push of a source of strength 1."),
        Parameter("falloff", "f", "", 1, 0, 1, "The share of it that is lost by the source's rim."),
    ),
    kernel=flee,
    needs="panic",
)
