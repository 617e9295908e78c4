"""Shapes by pygame's own routines and NumPy, for the seconds in which `raster` is being compiled.

They are slower and a little coarser. Each returns a premultiplied picture and its place.
"""

import numpy as np
import pygame

from jostle.support import Floats, Ints

Stamp = tuple[pygame.Surface, pygame.Rect]

FARTHEST = 20_000  # pixels; pygame would walk every row of a shape that reaches far out of view
LARGEST_BODY = 100  # pixels of half axis, which bounds the work for those who are barely in view


def strokes(
    clip: pygame.Rect, starts: Floats, ends: Floats, widths: Floats, colours: Ints, alpha: float
) -> Stamp:
    picture, place = _sheet(clip, np.concatenate([starts, ends]), float(widths.max()) / 2 + 2)
    tails, tips = (_within(points, place).tolist() for points in (starts, ends))
    for row, (tail, tip) in enumerate(zip(tails, tips, strict=True)):
        colour, width = _tint(colours[row % len(colours)], alpha), widths[row % len(widths)]
        if tail != tip:
            pygame.draw.aaline(picture, colour, tail, tip, max(round(width), 1))
        for end in (tail, tip) if width > 3 else ():
            pygame.draw.aacircle(picture, colour, np.add(end, 0.5).tolist(), round(width / 2))
    return picture.premul_alpha(), place


def fill(clip: pygame.Rect, starts: Floats, ends: Floats, colour: Ints, alpha: float) -> Stamp:
    """Rings are painted from the largest down, and those that wind against it are rubbed out."""
    picture, place = _sheet(clip, starts, 2)
    breaks = np.flatnonzero((starts[1:] != ends[:-1]).any(axis=1)) + 1
    rings = [ring for ring in np.split(_within(starts, place), breaks) if len(ring) > 2]
    areas = [float(np.sum(r[:, 0] * (np.roll(r[:, 1], 1) - np.roll(r[:, 1], -1)))) for r in rings]
    order = np.argsort(-np.abs(areas))
    for row in order:
        is_hole, corners = areas[row] * areas[order[0]] < 0, rings[row].tolist()
        pygame.draw.polygon(picture, _tint(colour, alpha * (not is_hole)), corners)
    return picture.premul_alpha(), place


def bodies(
    clip: pygame.Rect, centres: Floats, headings: Floats, axes: Floats, colours: Ints, alpha: float
) -> Stamp:
    """Plain ellipses. Everyone is tested at once against a square of pixels that holds any."""
    axes = np.clip(axes, 0.8, LARGEST_BODY)
    reach = int(axes.max()) + 2
    corner, size = np.subtract(clip.topleft, reach), np.add(clip.size, 2 * reach)
    rows = np.flatnonzero(((centres > corner) & (centres < corner + size)).all(axis=1))
    picture, place = _sheet(clip, centres[rows] if len(rows) else np.zeros((1, 2)), reach)
    x, y = (centres[rows] - place.topleft).T[..., None]
    (cos, sin), (long, wide) = headings[rows].T[..., None], axes[rows].T[..., None]
    across, down = np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1)
    column, row = np.floor(x).astype(int) + across, np.floor(y).astype(int) + down
    x, y = column + 0.5 - x, row + 0.5 - y
    is_covered = ((x * cos - y * sin) / long) ** 2 + ((y * cos + x * sin) / wide) ** 2 <= 1
    is_covered &= (column >= 0) & (column < place.width) & (row >= 0) & (row < place.height)
    if is_covered.any():
        at, whose = (column[is_covered], row[is_covered]), rows[is_covered.nonzero()[0]]
        pygame.surfarray.pixels3d(picture)[at] = colours.take(whose, axis=0, mode="clip")
        pygame.surfarray.pixels_alpha(picture)[at] = round(255 * alpha)
    return picture.premul_alpha(), place


def _sheet(clip: pygame.Rect, points: Floats, margin: float) -> Stamp:
    low, high = np.clip([points.min(axis=0) - margin, points.max(axis=0) + margin], -1, FARTHEST)
    place = pygame.Rect(low.tolist(), (high - low + 1).tolist()).clip(clip)
    return pygame.Surface(place.size, pygame.SRCALPHA), place


def _within(points: Floats, place: pygame.Rect) -> Floats:
    """pygame counts from the middle of a pixel."""
    inside: Floats = np.clip(np.nan_to_num(points) - place.topleft - 0.5, -FARTHEST, FARTHEST)
    return inside


def _tint(colour: Ints, alpha: float) -> pygame.Color:
    return pygame.Color([*colour.tolist(), round(255 * alpha)])
