"""a = s Σ û dⁿ, with û pointing from me to each neighbour."""

from jostle.kit import Term, colours
from jostle.terms.steering._gather import gather, gathering, reach, wall_reach

TERM = Term(
    summary="Draws people toward each of their neighbours.",
    colour=colours.GOAL,
    parameters=gathering(size=0.1, falloff=-1, reach=2, is_each=True),
    kernel=gather,
    reach=reach,
    wall_reach=wall_reach,
)
