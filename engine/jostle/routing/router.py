"""Solving and keeping the fields of one walkable area."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import cached_property

import numpy as np
import shapely

from jostle.geometry.shapes import Geometry, polygons_of
from jostle.geometry.walls import Walls
from jostle.routing.corners import jutting_corners
from jostle.routing.cost_mesh import CostMesh, build_cost_mesh
from jostle.routing.eikonal import march
from jostle.routing.field_layout import Field, pack
from jostle.routing.fields import Routes
from jostle.routing.mesh import SLOWNESS, mesh_of
from jostle.routing.portals import Passages
from jostle.routing.quadtree import subdivide
from jostle.routing.segments import CELL, GOAL, KIND, WALL, rings_of, sides
from jostle.support import limits
from jostle.support.arrays import Floats
from jostle.support.errors import LevelError

_LARGE = 10_000.0  # m of wall face
_LOOK_AHEAD = 1.7  # m past a portal within which a shortest walk can still be read


class Router:
    """Finds the ways across a walkable area. A field depends on the area and its goal alone."""

    def __init__(self, walkable: Geometry, passages: Passages | None = None) -> None:
        self._walkable, self._passages = walkable, passages or Passages()
        bounds = np.nan_to_num(shapely.bounds(walkable))
        self._origin, self._size = bounds[:2], (bounds[2:] - bounds[:2]) / CELL
        self._solved: dict[bytes, Field | None] = {}
        self._cost_mesh: tuple[bytes, CostMesh] | None = None

    def task(self, goals: Sequence[Geometry | None]) -> Callable[[], Routes]:
        """The work of solving a field for each goal, to be run on any thread.

        All that can refuse is done now. None reads as unreachable, and the last fields are reused.
        """
        keys = [b"" if goal is None else goal.wkb for goal in goals]
        new = {key: goal for key, goal in zip(keys, goals, strict=True) if key not in self._solved}
        segments = [self._segments(goal) for goal in new.values()]
        # Two at a time, unless the level is so large that memory matters more than the wait.
        threads = 2 if self._walkable.length < _LARGE else 1

        def solve() -> Routes:
            context = copy_context()  # which says whether a missing kernel is to be compiled

            def one(rows: Floats | None) -> Field | None:
                return context.copy().run(self._solve, rows)

            with ThreadPoolExecutor(threads) as pool:
                each = pool.map if sum(rows is not None for rows in segments) > 1 else map
                known = self._solved | dict(zip(new, each(one, segments), strict=True))
            self._solved = {key: known[key] for key in keys}
            return self._joined(keys)

        return solve

    def cost_mesh(self, walls: Walls, details: Geometry) -> CostMesh:
        """The mesh for fields of expected time, with small cells round some polygons."""
        kept = self._cost_mesh
        if kept is None or kept[0] != details.wkb:
            segments = self._segments(details)
            segments = self._outline if segments is None else segments
            area = self._walkable.area
            mesh = build_cost_mesh(segments, self._frame(), area, walls, self._passages)
            kept = self._cost_mesh = details.wkb, mesh
        return kept[1]

    def _frame(self, has_walls: bool = True) -> Floats:
        """`Routes.walls`."""
        walls = self._outline[self._outline[:, KIND] == WALL, :KIND] if has_walls else ()
        return np.vstack([[*self._origin, *self._size], np.reshape(walls, (-1, 4))])

    def _joined(self, keys: list[bytes]) -> Routes:
        fields = {key: field for key, field in self._solved.items() if field}
        starts, part, base = {}, 2 * len(keys), 0
        for key, field in fields.items():
            starts[key] = part, base
            part, base = part + len(field.part), base + len(field.ways)
        header = np.array([starts.get(key, (0, 0)) for key in keys], np.int32).ravel()
        trees = np.concatenate([header, *(field.part for field in fields.values())])
        ways = np.concatenate([np.empty((0, 4), np.float32), *(f.ways for f in fields.values())])
        for key, field in fields.items():  # keep views, not second copies
            part, base = starts[key]
            self._solved[key] = Field(
                trees[part:][: len(field.part)], ways[base:][: len(field.ways)]
            )
        return Routes(trees, ways, self._frame(has_walls=bool(fields)))

    @cached_property
    def _outline(self) -> Floats:
        """The walls, then their jutting corners, then any portals."""
        if self._walkable.length > limits.WALL_FACES:
            raise LevelError(
                f"the walls have {self._walkable.length / 1000:,.0f} km of face; ways can be found "
                f"round at most {limits.WALL_FACES / 1000:.0f} km. Leave some out."
            )
        rings = self._rings(self._walkable)
        portals = self._passages.segments(self._origin)
        return np.vstack([sides(rings, WALL), jutting_corners(rings), portals])

    def _rings(self, shape: Geometry) -> list[Floats]:
        return [(ring - self._origin) / CELL for ring in rings_of(shape)]

    def _segments(self, goal: Geometry | None) -> Floats | None:
        area = None if goal is None else polygons_of(goal.intersection(self._walkable))
        if area is None or area.is_empty:
            return None
        return np.vstack([self._outline, sides(self._rings(area), GOAL)])

    def _solve(self, segments: Floats | None) -> Field | None:
        if segments is None:
            return None
        tree = subdivide(segments, self._size.max())
        mesh = self._passages.applied_to(mesh_of(tree, segments), self._origin, _LOOK_AHEAD)
        slowest = int(mesh.nodes[:, SLOWNESS].max()) if self._passages.zones else 0
        march(mesh, 1 << (tree.scale + slowest.bit_length()))
        return pack(tree, mesh, self._size)
