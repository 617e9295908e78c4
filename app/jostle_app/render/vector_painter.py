"""A painter that makes the marks of a vector sheet instead of pixels."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pygame
from numpy.typing import ArrayLike

from jostle.level import Point
from jostle.reports import Fill, Image, Ovals, Sheet, Stroke, Text, colour_names
from jostle.support import Floats, Ints
from jostle_app.render import text as fonts
from jostle_app.render.camera import Bounds, Camera
from jostle_app.render.fonts import lacking
from jostle_app.render.painter import Colours, Painter
from jostle_app.render.theme import Theme

ASCENT, LINE = 0.97, 1.21  # of the font's size
DETAIL = 4  # pixels to one of the sheet's, in what has to be an image


class VectorPainter(Painter):
    """Its surface only gives it a size: what is drawn straight onto that is not kept."""

    def __init__(
        self, sheet: Sheet, surface: pygame.Surface, theme: Theme, camera: Camera | None = None
    ) -> None:
        super().__init__(surface, theme, camera)
        self.sheet = sheet

    @property
    def screen(self) -> "VectorPainter":
        return VectorPainter(self.sheet, self._surface, self.theme)

    def noting(self, paint: Callable[[], object]) -> None:
        """A sheet is drawn only once."""
        paint()

    def segments(
        self, starts: ArrayLike, ends: ArrayLike, colours: Colours, width: ArrayLike = 1.5,
        *, alpha: float = 1.0, dashed: bool = False, head: float = 0.0,
    ) -> None:  # fmt: skip
        first, last = self.to_screen(starts), self.to_screen(ends)
        widths = np.resize(np.asarray(width, float), len(first)) * self.theme.scale
        styles = np.empty(len(first), [("ink", "U7"), ("width", float)])
        styles["ink"], styles["width"] = _each(colours, len(first)), widths.round(1)
        is_seen = self._meets_sheet(np.minimum(first, last), np.maximum(first, last))
        if np.array_equal(first, last, equal_nan=True):
            radii = np.repeat(widths[is_seen, None] / 2, 2, axis=1)
            inks = styles["ink"][is_seen].tolist()
            self.sheet.marks.append(Ovals(first[is_seen], radii, np.zeros(len(inks)), inks, alpha))
            return
        for style in np.unique(styles[is_seen]):
            rows, (ink, thickness) = is_seen & (styles == style), style.tolist()
            tails, tips = first[rows], last[rows]
            if head:
                tips, heads = _arrowheads(tails, tips, head * self.theme.scale)
                self.sheet.marks.append(Fill(heads, ink, alpha))
            self.sheet.marks.append(Stroke(_joined(tails, tips), ink, thickness, alpha, dashed))

    def inside(self, starts: Floats, ends: Floats, colour: str, *, alpha: float = 1.0) -> None:
        if len(starts):
            rings = _joined(self.to_screen(starts), self.to_screen(ends))
            self.sheet.marks.append(Fill(rings, colour, alpha))

    def bodies(
        self, centres: Floats, headings: Floats, axes: Floats, colours: Colours,
        *, alpha: float = 1.0, plain: bool = False,
    ) -> None:  # fmt: skip
        places = self.to_screen(centres)
        rows = self._meets_sheet(places, places)
        angles = -np.degrees(np.arctan2(headings[rows, 1], headings[rows, 0]))
        inks = _each(colours, len(places))[rows].tolist()
        self.sheet.marks.append(Ovals(places[rows], axes[rows] * self.zoom, angles, inks, alpha))

    def text(
        self, text: str, at: ArrayLike, colour: str | None = None, size: float = 13,
        anchor: str = "center", *, bold: bool = False, plate: str | None = None,
        offset: Point = (0, 0), wrap: int = 0, fit: int | None = None,
    ) -> pygame.Rect:  # fmt: skip
        style: dict[str, Any] = {"bold": bold, "plate": plate, "offset": offset, "wrap": wrap}
        rect = super().text(text, at, colour, size, anchor, fit=fit, **style)
        pixels, ink = self.theme.px(size), colour or self.theme.text
        text = text if fit is None else fonts.shortened(text, pixels, fit, bold)
        lines = fonts.wrapped(text[: fonts.LONGEST_TEXT], pixels, wrap, bold)
        for row, (start, end) in enumerate(lines):
            words, top = text[start:end], rect.top + pixels * LINE * row
            mark = Text(words, rect.left, top + pixels * ASCENT, pixels, ink, bold=bold)
            if lacking(words):
                large = fonts.lettering(words, DETAIL * pixels, ink, bold)
                mark = mark._replace(stand_in=_inked(large, ink, rect.left, top))
            self.sheet.marks.append(mark._replace(length=fonts.text_width(words, pixels, bold)))
        return rect

    def icon(self, name: str, at: ArrayLike, colour: str | None = None, size: float = 18) -> None:
        side, ink, (x, y) = self.theme.px(size), colour or self.theme.text, self.to_screen(at)[0]
        large = fonts.icon(name, DETAIL * side, ink)
        self.sheet.marks.append(_inked(large, ink, x - side / 2, y - side / 2))

    def picture(self, image: pygame.Surface, bounds: Bounds, *, alpha: float = 1.0) -> None:
        corners, pixels = self.to_screen([bounds[:2], bounds[2:]]), _pixels(image)
        pixels[..., 3] = pixels[..., 3] * alpha
        self.sheet.marks.append(Image(pixels, *corners.min(axis=0), *np.ptp(corners, axis=0)))

    def _meets_sheet(self, lows: Floats, highs: Floats) -> np.ndarray:
        spare = self.theme.px(60)
        is_within = (highs > -spare) & (lows < np.add(self.rect.size, spare))
        return np.asarray(is_within.all(axis=1))


def _each(colours: Colours, count: int) -> np.ndarray:
    names = [colours] if isinstance(colours, str) else colour_names(colours)
    return np.resize(np.array(names, "U7"), count)


def _joined(starts: Floats, ends: Floats) -> list[Floats]:
    """Edges that follow on from one another, as lines."""
    breaks = np.flatnonzero((starts[1:] != ends[:-1]).any(axis=1)) + 1
    pieces = zip(np.split(starts, breaks), np.split(ends, breaks), strict=True)
    return [np.concatenate([first[:1], rest]) for first, rest in pieces]


def _arrowheads(tails: Floats, tips: Floats, longest: float) -> tuple[Floats, list[Floats]]:
    """Where the shafts end, and the corners of the heads."""
    lengths = np.maximum(np.hypot(*(tips - tails).T), 1e-9)[:, None]
    back = (tails - tips) / lengths * np.minimum(longest, 0.6 * lengths)
    side = back[:, ::-1] * (1, -1) * math.tan(math.radians(22))
    return tips + back, list(np.stack([tips, tips + back + side, tips + back - side], axis=1))


def _pixels(image: pygame.Surface) -> Ints:
    data = bytearray(pygame.image.tobytes(image, "RGBA"))
    return np.frombuffer(data, np.uint8).reshape(image.height, image.width, 4)


def _inked(large: pygame.Surface, ink: str, left: float, top: float) -> Image:
    """A picture in one colour, at `DETAIL` times its size."""
    pixels = _pixels(large)
    pixels[..., :3] = tuple(bytes.fromhex(ink[1:]))  # which were premultiplied
    return Image(pixels, left, top, large.width / DETAIL, large.height / DETAIL)
