"""The corners that walks bend round, and how wide a berth each is given."""

import numpy as np
import shapely
from numpy.typing import NDArray

from jostle.arrays import Floats
from jostle.routing.segments import CELL, CORNER, WALL, sides

Points = NDArray[np.complexfloating]  # x + iy

_LEAST_BERTH, _MOST_BERTH = 0.3 / CELL, 1.5 / CELL
_SHARE_OF_PASSAGE = 0.5
_WIDEST_PASSAGE = 8.0 / CELL


def jutting_corners(rings: list[Floats]) -> Floats:
    """The corners that stick out into the floor, as segments."""
    walls = sides(rings, WALL)
    back = np.concatenate([np.vstack([ring[-2], ring[:-2]]) for ring in rings])
    at = walls[:, :2] @ (1, 1j)
    before, after = at - back @ (1, 1j), walls[:, 2:4] @ (1, 1j) - at
    turn = -np.angle(after * before.conj())
    corners = walls[:, [0, 1, 0, 1, 4, 5]]
    corners[:, 4:] = CORNER, _LEAST_BERTH
    shorter_side = np.minimum(np.abs(before), np.abs(after))
    bends = np.flatnonzero((turn > 0.7) & (shorter_side > _LEAST_BERTH / _SHARE_OF_PASSAGE))
    if len(bends):
        # Where a passage bends, the shortest walks would all meet at its inner corner. A bend is
        # a corner both of whose sides face a wall, at much the same distance, for some way.
        outward = 1j * np.exp(1j * np.angle([before[bends], after[bends]]))
        depths = _depths(walls, at[bends], np.vstack([outward * (1 + 0.1j), outward * (1 - 0.1j)]))
        width = depths.min(axis=0)
        is_bend = (depths.max(axis=0) < 2.1 * width) & (width < shorter_side[bends])
        berths = np.clip(_SHARE_OF_PASSAGE * width, _LEAST_BERTH, _MOST_BERTH)
        corners[bends[is_bend], 5] = berths[is_bend]
    jutting: Floats = corners[turn > 0.01]
    return jutting


def _depths(walls: Floats, starts: Points, directions: Points) -> Floats:
    """How far rays go before they meet a wall; infinite past the widest passage."""
    start, way = np.broadcast_to(starts, directions.shape).ravel(), directions.ravel()
    ends = np.column_stack([start + 0.01 * way, start + _WIDEST_PASSAGE * way])
    tree = shapely.STRtree(shapely.linestrings(walls[:, :4].reshape(-1, 2, 2)))
    ray, wall = tree.query(shapely.linestrings(ends.real, ends.imag), "intersects")
    first, last = walls[wall, :2] @ (1, 1j), walls[wall, 2:4] @ (1, 1j)
    across = (last - first).conj()
    depths = np.full(len(way), np.inf)
    with np.errstate(divide="ignore", invalid="ignore"):  # a ray may run along a wall
        np.fmin.at(depths, ray, ((first - start[ray]) * across).imag / (way[ray] * across).imag)
    return depths.reshape(directions.shape)
