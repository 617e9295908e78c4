"""Solving and keeping the fields of one floor."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from jostle import limits
from jostle.arrays import Floats, Ints
from jostle.errors import LevelError
from jostle.routing.corners import jutting_corners
from jostle.routing.fields import LEAF_SIZE, TILES, Routes
from jostle.routing.marching import march
from jostle.routing.mesh import COST, WAY_X, Mesh, mesh_of
from jostle.routing.quadtree import BLOCK_FIRST, SCALE, Quadtree, subdivide
from jostle.routing.segments import CELL, GOAL, WALL, rings_of, sides
from jostle.scene.shapes import Geometry, polygons_of

_MOST_TILES = 1 << 16


class _Field(NamedTuple):
    """One goal's share of `Routes`."""

    part: Ints
    ways: Floats


class Router:
    """Finds the ways across a walkable area. A field depends on the area and its goal alone."""

    def __init__(self, walkable: Geometry) -> None:
        self._walkable = walkable
        bounds = np.nan_to_num(shapely.bounds(walkable))
        self._origin, self._size = bounds[:2], (bounds[2:] - bounds[:2]) / CELL
        self._solved: dict[bytes, _Field | None] = {}

    def routes(self, goals: Sequence[Geometry | None]) -> Routes:
        """A field for each goal; None reads as unreachable. The last call's fields are reused."""
        keys = [b"" if goal is None else goal.wkb for goal in goals]
        self._solved = {
            key: self._solved[key] if key in self._solved else self._solve(goal)
            for key, goal in dict(zip(keys, goals, strict=True)).items()
        }
        fields = {key: field for key, field in self._solved.items() if field}
        starts, part, base = {}, 2 * len(keys), 0
        for key, field in fields.items():
            starts[key] = part, base
            part, base = part + len(field.part), base + len(field.ways)
        header = np.array([starts.get(key, (0, 0)) for key in keys], np.int32).ravel()
        walls = self._outline[self._outline[:, 4] == WALL, :4] if fields else np.empty((0, 4))
        return Routes(
            np.concatenate([header, *(field.part for field in fields.values())]),
            np.concatenate([np.empty((0, 4), np.float32), *(f.ways for f in fields.values())]),
            np.vstack([[*self._origin, *self._size], walls]),
        )

    @cached_property
    def _outline(self) -> Floats:
        """The walls, then their jutting corners."""
        if self._walkable.length > limits.WALL_FACES:
            raise LevelError(
                f"the walls have {self._walkable.length / 1000:,.0f} km of face; ways can be found "
                f"round at most {limits.WALL_FACES / 1000:.0f} km. Leave some out."
            )
        rings = self._rings(self._walkable)
        return np.vstack([sides(rings, WALL), jutting_corners(rings)])

    def _rings(self, shape: Geometry) -> list[Floats]:
        return [(ring - self._origin) / CELL for ring in rings_of(shape)]

    def _solve(self, goal: Geometry | None) -> _Field | None:
        area = None if goal is None else polygons_of(goal.intersection(self._walkable))
        if area is None or area.is_empty:
            return None
        segments = np.vstack([self._outline, sides(self._rings(area), GOAL)])
        tree = subdivide(segments, self._size.max())
        mesh = mesh_of(tree, segments)
        march(mesh)
        return _Field(self._pack(tree, mesh, segments), _ways(mesh))

    def _pack(self, tree: Quadtree, mesh: Mesh, segments: Floats) -> Ints:
        """Lay a tree out as `Routes` describes."""
        scale, tiles = self._tiles(tree)
        first_link = TILES + tiles.size
        first_leaf = first_link + len(tree.links)
        first_wall = first_leaf + LEAF_SIZE * len(tree.leaves)
        links = np.concatenate([tiles.ravel(), tree.links])
        links = np.where(
            links < 0, LEAF_SIZE * (links + 1) - first_leaf, links + first_link * (links > 0)
        )

        stretches = tree.leaves[:, BLOCK_FIRST:]
        start = stretches[:, 0].min(where=stretches[:, 1] > 0, initial=stretches.max())
        rows = tree.nearby[start : stretches.max()]
        is_wall = segments[rows, 4] == WALL
        walls_before = np.concatenate([[0], np.cumsum(is_wall)]) + first_wall
        leaves = np.empty((len(tree.leaves), LEAF_SIZE), np.int32)
        leaves[:, :4] = mesh.rims[:, [0, 2, 6, 4]]
        leaves[:, 4] = tree.leaves[:, SCALE]
        leaves[:, 5:] = walls_before.take(stretches - start, mode="clip")
        header = np.array([scale, tiles.shape[1]])
        return np.concatenate([header, links, leaves.ravel(), rows[is_wall] + 1], dtype=np.int32)

    def _tiles(self, tree: Quadtree) -> tuple[int, Ints]:
        """The top of the tree as a plain grid of links, which spares most look-ups the descent."""
        scale, tiles = tree.scale, tree.links[:1, np.newaxis]
        while scale and 4 * tiles.size <= _MOST_TILES:
            scale -= 1
            columns, rows = (np.arange((max(int(size), 3) >> scale) + 1) for size in self._size)
            tiles = tiles[rows >> 1][:, columns >> 1]
            child = tiles + (columns & 1) + 2 * (rows & 1)[:, np.newaxis]
            tiles = np.where(tiles > 0, tree.links.take(child, mode="clip"), tiles)
        return scale, tiles


def _ways(mesh: Mesh) -> Floats:
    ways = mesh.nodes[:, WAY_X : COST + 1].astype(np.float32)
    ways[:, 2:] *= CELL
    ways[:, :2] *= np.nan_to_num(ways[:, 2:3], posinf=0)
    return ways
