"""Curves and shapes as the straight edges that the kernels paint."""

import functools
import math
from typing import Any

import numpy as np
import pygame
import shapely

from jostle.geometry import path_edges
from jostle.level import Point
from jostle.support import Floats

_ANGLES = np.radians([turn + step for turn in (0, 90, 180, 270) for step in range(0, 91, 15)])
_CORNERS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def arc(centre: Point, radius: float, start: float, end: float, zoom: float) -> Floats:
    """Points between two angles in degrees, close enough to look round at `zoom`."""
    count = int(min(5 * math.sqrt(abs(radius) * zoom), 500) * abs(end - start) / 360) + 8
    points: Floats = _unit_arc(start, end, count) * radius + centre
    return points


@functools.lru_cache(maxsize=64)
def _unit_arc(start: float, end: float, count: int) -> Floats:
    angles = np.radians(start + np.arange(count) * ((end - start) / (count - 1)))
    return np.column_stack([np.cos(angles), np.sin(angles)])


def rounded_box(rect: pygame.Rect, radius: float) -> Floats:
    radius = min(radius, rect.width / 2, rect.height / 2)
    left, top = rect.left + radius, rect.top + radius
    right, bottom = rect.right - radius, rect.bottom - radius
    centres = np.array([(right, bottom), (left, bottom), (left, top), (right, top)])
    points: Floats = centres.repeat(len(_CORNERS) // 4, axis=0) + _CORNERS * radius
    return points


def edges_of(geometry: Any, *, lines: bool) -> tuple[Floats, Floats]:
    """The starts and ends of the edges of shapely polygons, and of `lines` too if asked."""
    parts = shapely.get_parts(shapely.get_parts(geometry))  # a collection may hold multiparts
    paths = shapely.get_rings(shapely.orient_polygons(parts))
    if lines:
        paths = np.concatenate([paths, parts[shapely.get_dimensions(parts) == 1]])
    edges, _ = path_edges(paths)
    return edges[:, :2].copy(), edges[:, 2:].copy()  # contiguous, as kernels take them


def dashes(
    starts: Floats, ends: Floats, period: float, size: tuple[int, int]
) -> tuple[Floats, Floats]:
    """Cut edges into dashes, leaving out those far from a view of `size`."""
    lengths = np.maximum(np.hypot(*(ends - starts).T), 1e-9)
    ways = (ends - starts) / lengths[:, None]
    before = np.cumsum(lengths) - lengths  # the pattern carries on round corners
    middle, reach = ((np.divide(size, 2) - starts) * ways).sum(axis=1), math.hypot(*size) / 2
    low, high = np.clip(middle - reach, 0, lengths), np.clip(middle + reach, 0, lengths)
    first = np.floor((before + low) / period)
    counts = (np.floor((before + high) / period) - first + 1).astype(np.int64)
    edge = np.repeat(np.arange(len(counts)), counts)
    number = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge] + first[edge]
    begin = number * period - before[edge]
    begin, end = np.maximum(begin, low[edge]), np.minimum(begin + period * 0.45, high[edge])
    edge, begin, end = (each[end > begin] for each in (edge, begin, end))
    return starts[edge] + ways[edge] * begin[:, None], starts[edge] + ways[edge] * end[:, None]


def sight(eye: Point, rim: Floats, starts: Floats, ends: Floats) -> Floats:
    """Pull each point of `rim` in toward `eye`, as far as the first edge that hides it."""
    rays, starts, ends = rim - eye, starts - eye, ends - eye
    reach = np.abs(rays).max()
    near = ((np.minimum(starts, ends) < reach) & (np.maximum(starts, ends) > -reach)).all(axis=1)
    (ax, ay), (ex, ey) = starts[near].T, (ends - starts)[near].T
    rx, ry = rays[:, :1], rays[:, 1:]
    with np.errstate(divide="ignore", invalid="ignore"):
        cross = rx * ey - ry * ex
        along_ray, along_edge = (ax * ey - ay * ex) / cross, (ax * ry - ay * rx) / cross
    # The wall that a sign hangs on does not hide it.
    hit = (along_ray * reach > 0.12) & (along_edge >= 0) & (along_edge <= 1)
    seen: Floats = eye + rays * along_ray.min(axis=1, where=hit, initial=1.0)[:, None]
    return seen
