"""a = s c / |c|, with c = Σ û dⁿ. For n = 1, c points to the neighbours' centre of mass."""

from jostle.kit import Term, colours
from jostle.terms.steering._gather import gather, gathering, reach, wall_reach

TERM = Term(
    summary="Draws people toward the middle of their neighbours, however many they are.",
    colour=colours.FORESIGHT,
    parameters=gathering(size=0.3, falloff=1, reach=2, is_each=False),
    kernel=gather,
    reach=reach,
    wall_reach=wall_reach,
)
