"""Antialiased drawing, in metres or in pixels."""

import functools
import math
from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
import pygame
from numpy.typing import ArrayLike

from jostle.level import Point
from jostle.support import Floats, Ints
from jostle_app.render import interim_raster, raster
from jostle_app.render import text as fonts
from jostle_app.render.camera import Bounds, Camera
from jostle_app.render.edges import arc, dashes, edges_of, rounded_box
from jostle_app.render.pixels import pixels_of
from jostle_app.render.theme import LIGHT, Theme

Colours = str | Ints  # '#rrggbb', or (N, 3) bytes
DrawCall = Callable[["Painter"], object]


class Painter:
    """Places are metres if there is a camera, and otherwise pixels of the surface.

    Line widths, text sizes and offsets are always interface points.
    """

    has_kernels: ClassVar[bool] = True  # a first start does without them until they are compiled

    def __init__(self, surface: pygame.Surface, theme: Theme, camera: Camera | None = None) -> None:
        self._surface, self.theme, self.camera = surface, theme, camera
        self.zoom = camera.zoom if camera else 1.0
        self.painted: list[pygame.Rect] = []  # nothing outside these has been touched
        self._notes: list[DrawCall | None] | None = None  # None for what cannot be done again

    @property
    def surface(self) -> pygame.Surface:
        """For drawing on directly. All of it then counts as painted, which slows a frame."""
        self.painted.append(self.rect)
        self._note(None)
        return self._surface

    @property
    def screen(self) -> "Painter":
        """A painter of the same surface that works in pixels."""
        painter = Painter(self._surface, self.theme)
        painter.painted, painter._notes = self.painted, self._notes
        return painter

    @property
    def rect(self) -> pygame.Rect:
        return self._surface.get_rect()

    @property
    def setting(self) -> object:
        """All that the pixels of a drawing depend on, besides what is drawn."""
        surface, camera = self._surface, self.camera
        view = camera and (camera.size, camera.centre, camera.zoom)
        return surface.get_abs_offset(), surface.size, view, self.theme, self.has_kernels

    def noting(self, paint: Callable[[], object]) -> list[DrawCall] | None:
        """Paint, and return calls that do the same in this `setting`, if that can be done."""
        notes: list[DrawCall | None] = []
        self._notes = notes
        try:
            paint()
        finally:
            self._notes = None
        return None if None in notes else [*filter(None, notes)]

    def to_screen(self, points: ArrayLike) -> Floats:
        """(N, 2) pixels."""
        pixels = self.camera.to_screen(points) if self.camera else np.array(points, np.float64)
        return np.ascontiguousarray(pixels.reshape(-1, 2))

    def may_show(self, points: ArrayLike) -> bool:
        """False if a shape with these corners, and its outline, lie outside what can be painted."""
        pixels, spare = self.to_screen(points), 2 * self.theme.px(4)
        (left, top), (right, bottom) = pixels.min(axis=0).tolist(), pixels.max(axis=0).tolist()
        clip = self._surface.get_clip().inflate(spare, spare)
        return bool(
            left < clip.right and right > clip.left and top < clip.bottom and bottom > clip.top
        )

    def segments(
        self, starts: ArrayLike, ends: ArrayLike, colours: Colours, width: ArrayLike = 1.5,
        *, alpha: float = 1.0, dashed: bool = False, head: float = 0.0,
    ) -> None:  # fmt: skip
        """Many lines at once, with one colour and width or one each. `head` makes them arrows."""
        if not np.size(starts):
            return
        first = self.to_screen(starts)
        last = first.copy() if ends is starts else self.to_screen(ends)
        if self.camera and math.isnan(first.sum() + last.sum()):  # on another floor
            shown = ~np.isnan(first[:, 0] + last[:, 0])
            first, last = first[shown], last[shown]
            colours = colours[shown] if np.shape(colours)[:1] == shown.shape else colours
            width = np.asarray(width)[shown] if np.shape(width) == shown.shape else width
        if dashed:
            first, last = dashes(first, last, 9 * self.theme.scale, self._surface.get_size())
        widths = np.asarray(width, np.float64).reshape(-1) * self.theme.scale
        if not self.has_kernels:
            style = widths, _rgb(colours), alpha
            if len(first):
                self.stamp(*interim_raster.strokes(self._surface.get_clip(), first, last, *style))
            return
        packed, head = self._packed(colours), head * self.theme.scale
        self._run(raster.strokes, [first, last], widths, packed, float(alpha), float(head))

    def line(
        self, points: ArrayLike, colour: str, width: float = 1.5,
        *, closed: bool = False, dashed: bool = False, alpha: float = 1.0,
    ) -> None:  # fmt: skip
        path = np.asarray(points, np.float64).reshape(-1, 2)
        path = np.concatenate([path, path[:1]]) if closed else path
        self.segments(path[:-1], path[1:], colour, width, alpha=alpha, dashed=dashed)

    def arrow(
        self, start: ArrayLike, end: ArrayLike, colour: Colours, width: float = 2.0,
        *, alpha: float = 1.0,
    ) -> None:  # fmt: skip
        """One arrow, or many."""
        self.segments(start, end, colour, width, alpha=alpha, head=3 + 3 * width)

    def dot(self, at: ArrayLike, size: ArrayLike, colour: Colours, *, alpha: float = 1.0) -> None:
        """One dot or many, `size` points across at any zoom."""
        self.segments(at, at, colour, size, alpha=alpha)

    def polygon(self, points: ArrayLike, colour: str, *, alpha: float = 1.0) -> None:
        corners = np.asarray(points, np.float64)
        self.inside(corners, np.concatenate([corners[1:], corners[:1]]), colour, alpha=alpha)

    def shape(self, geometry: Any, colour: str, *, alpha: float = 1.0) -> None:
        """Fill the polygons of a shapely geometry, or of a list of them."""
        self.inside(*edges_of(geometry, lines=False), colour, alpha=alpha)

    def inside(self, starts: Floats, ends: Floats, colour: str, *, alpha: float = 1.0) -> None:
        """Fill the rings that these edges make, as `edges_of` gives them."""
        if not len(starts):
            return
        edges = [self.to_screen(starts), self.to_screen(ends)]
        if not self.has_kernels:
            clip = self._surface.get_clip()
            self.stamp(*interim_raster.fill(clip, edges[0], edges[1], _rgb(colour)[0], alpha))
            return
        size = self._surface.get_abs_parent().get_size()
        scratch = _scratch(*(-(-side // 2048) * 2048 for side in size))
        self._run(raster.fill, edges, scratch, int(self._packed(colour)[0]), float(alpha))

    def outline(
        self, geometry: Any, colour: str, width: float = 1.5,
        *, dashed: bool = False, alpha: float = 1.0,
    ) -> None:  # fmt: skip
        """Trace the rings and lines of a shapely geometry, or of a list of them."""
        self.segments(*edges_of(geometry, lines=True), colour, width, alpha=alpha, dashed=dashed)

    def circle(
        self, centre: Point, radius: float, colour: str, width: float = 0.0,
        *, dashed: bool = False, alpha: float = 1.0,
    ) -> None:  # fmt: skip
        """A disc, or a ring if it has a `width`."""
        points = arc(centre, radius, 0, 360, self.zoom)
        if width:
            self.line(points, colour, width, dashed=dashed, alpha=alpha)
        else:
            self.polygon(points, colour, alpha=alpha)

    def bodies(
        self, centres: Floats, headings: Floats, axes: Floats, colours: Colours,
        *, alpha: float = 1.0, plain: bool = False,
    ) -> None:  # fmt: skip
        """People, as ellipses with half `axes` along and across their unit `headings`."""
        if not len(centres):
            return
        if not self.has_kernels:
            shapes = self.to_screen(centres), headings, axes * self.zoom, _rgb(colours)
            self.stamp(*interim_raster.bodies(self._surface.get_clip(), *shapes, alpha))
            return
        x, y = (self.to_screen((0, 0))[0] + self._surface.get_abs_offset()).tolist()
        view = raster.Projection(x, y, float(self.zoom), -self.zoom if self.camera else 1.0)
        style = _fixed(_rgb(colours), np.int64), self._surface.get_shifts()[:3]
        people = (_fixed(each, np.float64) for each in (centres, headings, axes))
        self._run(raster.bodies, [], *people, view, *style, float(alpha), plain)

    def box(
        self, rect: pygame.Rect, colour: str, radius: float = 0.0,
        *, border: str | None = None, alpha: float = 1.0,
    ) -> None:  # fmt: skip
        """A rectangle of pixels with round corners."""
        if border:
            self.box(rect, border, radius, alpha=alpha)
            rect, radius = rect.inflate(-2, -2), max(radius - 1, 0)
        self.screen.polygon(rounded_box(rect, radius * self.theme.scale), colour, alpha=alpha)

    def text(
        self, text: str, at: ArrayLike, colour: str | None = None, size: float = 13,
        anchor: str = "center", *, bold: bool = False, plate: str | None = None,
        offset: Point = (0, 0), wrap: int = 0, fit: int | None = None,
    ) -> pygame.Rect:  # fmt: skip
        """Write with the `anchor` (a Rect attribute) at a place, and return the pixels covered.

        `plate` is a colour to put behind it. `wrap` breaks lines at so many pixels; `fit` cuts.
        """
        pixels = self.theme.px(size)
        if fit is not None:
            text = fonts.shortened(text, pixels, fit, bold)
        picture = fonts.lettering(text, pixels, colour or self.theme.text, bold, wrap)
        rect = self._placed(picture, at, anchor, offset)
        if plate:
            self.box(rect.inflate(self.theme.px(10), self.theme.px(4)), plate, 4, alpha=0.9)
        self.stamp(picture, rect)
        return rect

    def measure(
        self, text: str, size: float = 13, bold: bool = False, wrap: int = 0
    ) -> tuple[int, int]:
        """The pixels that text would take."""
        pixels = self.theme.px(size)
        return fonts.lettering(text, pixels, self.theme.text, bold, wrap).get_size()

    def icon(self, name: str, at: ArrayLike, colour: str | None = None, size: float = 18) -> None:
        picture = fonts.icon(name, self.theme.px(size), colour or self.theme.text)
        rect = self._placed(picture, at, "center", (0, 0))
        self.stamp(picture, rect)

    def stamp(self, picture: pygame.Surface, rect: pygame.Rect) -> None:
        """Lay a picture with premultiplied alpha on these pixels."""
        blend = pygame.BLEND_PREMULTIPLIED
        self._note(lambda painter: painter.stamp(picture, rect))
        self.painted.append(self._surface.blit(picture, rect, special_flags=blend))

    def blank(self, size: tuple[int, int]) -> pygame.Surface:
        """A surface with the same kind of pixels."""
        return pygame.Surface(size, 0, self._surface)

    def restore(self, backdrop: pygame.Surface, corner: Point, parts: list[pygame.Rect]) -> None:
        """Copy parts back from a picture in which this surface has that corner."""
        # Not by `blit`, which writes past the processor's cache, where the next layer wants them.
        source, target = pixels_of(backdrop), pixels_of(self._surface)
        room = self._surface.get_clip().clip(backdrop.get_rect().move(-corner[0], -corner[1]))
        for part in map(room.clip, parts):
            there = part.move(corner)
            target[part.top : part.bottom, part.left : part.right] = source[
                there.top : there.bottom, there.left : there.right
            ]

    def picture(self, image: pygame.Surface, bounds: Bounds, *, alpha: float = 1.0) -> None:
        """Stretch a 32-bit image over `bounds`. Only the part in view is scaled."""
        corners = self.to_screen([bounds[:2], bounds[2:]])
        origin, whole = corners.min(axis=0), np.array(image.get_size())
        stretch = np.maximum(np.ptp(corners, axis=0), 1e-9) / whole
        low = np.clip(np.floor(-origin / stretch), 0, whole)
        high = np.clip(np.ceil((self.rect.size - origin) / stretch), 0, whole)
        start, end = np.round(origin + low * stretch), np.round(origin + high * stretch)
        if (end > start).all() and (end - start).max() < 4 * max(self.rect.size):
            part = image.subsurface(low.tolist(), (high - low).tolist())
            scaled = pygame.transform.smoothscale(part, (end - start).tolist())
            scaled.set_alpha(round(255 * alpha))
            self.painted.append(self._surface.blit(scaled, start.tolist()))
            self._note(None)

    def _placed(
        self, picture: pygame.Surface, at: ArrayLike, anchor: str, offset: Point
    ) -> pygame.Rect:
        place = zip(self.to_screen(at)[0].tolist(), offset, strict=True)
        pixel = [min(max(value, -1e6), 1e6) + self.theme.px(shift) for value, shift in place]
        return picture.get_rect(**{anchor: [round(v) if math.isfinite(v) else 0 for v in pixel]})

    def _run(self, kernel: Callable[..., raster.Clip], places: list[Floats], *rest: Any) -> None:
        """Kernels paint on the outermost surface, whose rows are contiguous."""
        if places and not len(places[0]):
            return
        x, y = self._surface.get_abs_offset()
        for points in places if x or y else ():
            points[:, 0] += x
            points[:, 1] += y
        self._note(lambda painter: painter._call(kernel, *places, *rest))
        self._call(kernel, *places, *rest)

    def _call(self, kernel: Callable[..., raster.Clip], *arguments: Any) -> None:
        whole, (x, y) = self._surface.get_abs_parent(), self._surface.get_abs_offset()
        if clip := self._surface.get_clip().move(x, y):
            corners = *clip.topleft, *clip.bottomright
            left, top, right, bottom = kernel(pixels_of(whole), corners, *arguments)
            if left < right and top < bottom:
                self.painted.append(pygame.Rect(left - x, top - y, right - left, bottom - top))

    def _note(self, call: DrawCall | None) -> None:
        if self._notes is not None:
            self._notes.append(call)

    def _packed(self, colours: Colours) -> Ints:
        """Colours as this surface stores them, fully opaque."""
        red, green, blue, _ = self._surface.get_shifts()
        opaque = 0xFFFFFFFF ^ (255 << red | 255 << green | 255 << blue)
        if isinstance(colours, str):
            r, g, b = bytes.fromhex(colours[1:])
            return np.array([r << red | g << green | b << blue | opaque], np.int64)
        rgb = np.asarray(colours, np.int64).reshape(-1, 3)
        packed: Ints = rgb[:, 0] << red | rgb[:, 1] << green | rgb[:, 2] << blue | opaque
        return packed


def _rgb(colours: Colours) -> Ints:
    rgb = list(bytes.fromhex(colours[1:])) if isinstance(colours, str) else colours
    return np.asarray(rgb, np.int64).reshape(-1, 3)


def _fixed(values: ArrayLike, kind: type) -> Any:
    """Contiguous and read-only, so that one compiled kernel serves every array."""
    view: np.ndarray = np.ascontiguousarray(values, kind).view()
    view.flags.writeable = False
    return view


class _KernelPainter(Painter):
    has_kernels = True


def warm_up_drawing() -> bool:
    """Compile the kernels that draw, or load them from the cache."""
    painter, point = _KernelPainter(pygame.Surface((4, 4), 0, 32), LIGHT), np.ones((1, 2))
    painter.bodies(point, point, point, LIGHT.text)
    painter.polygon([(0, 0), (3, 0), (0, 3)], LIGHT.floor)
    painter.dot((1, 1), 1, LIGHT.text)
    return True


@functools.lru_cache(maxsize=2)
def _scratch(width: int, height: int) -> Floats:
    return np.zeros((height, width), np.float32)
