"""Finding room for people: a whole crowd at once, or arrivals a few at a time."""

import math

import numpy as np
import shapely
from shapely import Geometry

from jostle.arrays import Flags, Floats, Ints
from jostle.compiling import kernel

_CLOSEST = 0.27  # m between centres: a little more than two body cores
_WALL_GAP = 0.14  # m from a centre to a wall, at the least
_MOST_PER_M2 = 2 / (math.sqrt(3) * _CLOSEST**2)  # hexagonal packing: nothing is denser
_LOOSE = 0.72  # darts thrown at random fill a floor at this spacing times sqrt(area a person)
_TIGHTEN = 0.94  # the spacing shrinks by this after each round of darts


class TooFull(Exception):
    """The people do not fit. About `fits` of them would."""

    def __init__(self, fits: int) -> None:
        super().__init__(fits)
        self.fits = fits


class _Floor:
    """The part of a region that is clear of walls, to draw random points from."""

    def __init__(self, region: Geometry, walkable: Geometry | None, gap: float) -> None:
        if walkable is not None and not region.is_empty:
            around = shapely.box(*(np.array(region.bounds) + np.array([-2, -2, 2, 2]) * gap))
            region = region.intersection(walkable.intersection(around).buffer(-gap, quad_segs=4))
        parts = shapely.get_parts(shapely.get_parts(region))
        pieces = shapely.constrained_delaunay_triangles(parts[shapely.area(parts) > 0])
        triangles = shapely.get_parts(pieces)
        self._corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
        self._areas = np.cumsum(shapely.area(triangles))
        self.area = float(self._areas[-1]) if len(triangles) else 0.0
        self.region = region

    def darts(self, count: int, rng: np.random.Generator) -> Floats:
        """Points spread uniformly."""
        if not self.area:
            return np.empty((0, 2))
        corners = self._corners[np.searchsorted(self._areas, rng.random(count) * self.area)]
        out, across = np.sqrt(rng.random((count, 1))), rng.random((count, 1))
        far = corners[:, 1] + across * (corners[:, 2] - corners[:, 1])
        darts: Floats = corners[:, 0] + out * (far - corners[:, 0])
        return darts

    def among(self, positions: Floats, margin: float) -> Floats:
        """The positions within a margin of the floor's bounding box."""
        x0, y0, x1, y1 = self.region.bounds
        x, y = positions[:, 0], positions[:, 1]
        return positions[
            (x > x0 - margin) & (x < x1 + margin) & (y > y0 - margin) & (y < y1 + margin)
        ]


def scatter(
    region: Geometry,
    count: int,
    radii: Floats,
    taken: Floats,
    rng: np.random.Generator,
    walkable: Geometry | None = None,
) -> Floats:
    """Places for a crowd, as far apart as its density allows, with neighbours close in order.

    They keep clear of `taken` and of the walls of `walkable`. Raises TooFull.
    """
    if not count:
        return np.empty((0, 2))
    radius = float(np.mean(radii))
    # Bodies first keep off the walls altogether, and give that up only if they would overlap.
    for gap, closest in ((radius + 0.05, 2 * radius), (_WALL_GAP, _CLOSEST)):
        floor = _Floor(region, walkable, max(gap, _WALL_GAP))
        places = _fill(floor, count, max(closest, _CLOSEST), np.reshape(taken, (-1, 2)), rng)
        if len(places) == count:
            strip = np.floor(places[:, 1] / 4)
            return places[np.lexsort((places[:, 0], strip))]
    raise TooFull(int(0.95 * len(places) + 0.5))


def _fill(
    floor: _Floor, count: int, closest: float, taken: Floats, rng: np.random.Generator
) -> Floats:
    """Throw rounds of darts, each at a tighter spacing, until all have a place or it is full."""
    places: Floats = np.empty((0, 2))
    if not floor.area:
        return places
    count = min(count, int(_MOST_PER_M2 * (floor.area + _CLOSEST * floor.region.length)) + 1)
    spacing = max(_LOOSE * 1.1 * math.sqrt(floor.area / count), closest)
    taken = floor.among(taken, spacing)
    last_rounds = 4
    while len(places) < count and last_rounds:
        darts = floor.darts(2 * count + 200, rng)
        found = _spaced(darts, count - len(places), spacing, np.vstack([taken, places]))
        places = np.vstack([places, found])
        last_rounds -= spacing == closest
        spacing = max(spacing * _TIGHTEN, closest)
    return places


class Doorstep:
    """The area in which a continuous source's people arrive."""

    def __init__(self, region: Geometry, walkable: Geometry | None) -> None:
        self._floor = _Floor(region, walkable, 0.2)
        if not self._floor.area:
            self._floor = _Floor(region, walkable, _WALL_GAP)

    def free_spots(
        self, count: int, radius: float, positions: Floats, rng: np.random.Generator
    ) -> Floats:
        """Up to `count` places where a body touches nobody; fewer while the area is full."""
        spacing = max(2 * radius, _CLOSEST)
        darts = self._floor.darts(min(4 * count, int(20 * self._floor.area)) + 8, rng)
        return _spaced(darts, count, spacing, self._floor.among(positions, spacing))


def _spaced(darts: Floats, count: int, spacing: float, taken: Floats) -> Floats:
    """The first `count` darts that keep a spacing from those taken and from each other."""
    points = np.concatenate([taken, darts], dtype=np.float64)
    heads = np.full(1 << (2 * (len(taken) + min(count, len(darts)))).bit_length(), -1, np.int32)
    kept = np.zeros(len(points), np.bool_)
    _keep_spaced(points, len(taken), count, spacing, heads, np.empty(len(points), np.int32), kept)
    return darts[kept[len(taken) :]]


@kernel
def _keep_spaced(
    points: Floats, taken: int, count: int, spacing: float, heads: Ints, chain: Ints, kept: Flags
) -> None:
    """Kept points are chained in a hash table of squares twice the spacing across."""
    mask = len(heads) - 1
    for point in range(len(points)):
        x, y = points[point, 0], points[point, 1]
        u, v = x / (2 * spacing), y / (2 * spacing)
        if point >= taken:
            if count <= 0:
                return
            free, square = True, 0
            while free and square < 4:
                column, row = (
                    math.floor(u - 0.5) + (square & 1),
                    math.floor(v - 0.5) + (square >> 1),
                )
                other = heads[(column + row * 92821) & mask]
                while free and other >= 0:
                    free = (points[other, 0] - x) ** 2 + (points[other, 1] - y) ** 2 >= spacing**2
                    other = chain[other]
                square += 1
            if not free:
                continue
            count -= 1
        slot = (math.floor(u) + math.floor(v) * 92821) & mask
        chain[point], heads[slot], kept[point] = heads[slot], point, True
