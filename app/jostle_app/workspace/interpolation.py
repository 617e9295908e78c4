"""Where people are between two steps."""

import numpy as np

from jostle import Simulation
from jostle.support import Floats
from jostle_app.render.studies import rows_among


def positions_between(earlier: Simulation, later: Simulation, share: float) -> Floats:
    """Of those in the later moment. Whoever has only just come stands where they are."""
    before, after = earlier.positions, later.positions
    if share == 1 or not len(before):
        return after
    if earlier.snapshot().people.id is not later.snapshot().people.id:  # as some came or went
        rows = rows_among(later.ids, earlier.ids)
        before = np.where(rows[:, None] >= 0, before[rows], after)
    between: Floats = before + (after - before) * share
    return between
