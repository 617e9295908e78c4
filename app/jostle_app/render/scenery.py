"""A level's items, drawn in order from the floor up."""

import functools
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pygame
import shapely

from jostle import Level, LevelError
from jostle.geometry import Geometry, outline_shape
from jostle.importing import read_picture
from jostle.level import Background, Item, Items, Point, Sign, storey
from jostle.scene import shape_of
from jostle.support import Floats
from jostle_app.render import marks, queue_marks
from jostle_app.render.camera import Bounds
from jostle_app.render.edges import arc, edges_of, sight
from jostle_app.render.flights import draw_sides, draw_steps, flights_on
from jostle_app.render.painter import Painter
from jostle_app.render.storey import floor_below
from jostle_app.render.theme import mix

Edges = tuple[Floats, Floats]  # their starts and ends

PAPER = 190  # of 255: a picture that is lighter on average is taken for a drawing on paper

# An edit leaves most items as they were, so their shapes are kept.
_shape = functools.lru_cache(maxsize=100_000)(shape_of)
_NO_EDGES: Edges = np.empty((0, 2)), np.empty((0, 2))
_NOWHERE = shapely.Polygon()


class Scenery:
    """What is worked out once for a level, to draw it from any camera."""

    def __init__(self, whole: Items, floor: int = 0, earlier: "Scenery | None" = None) -> None:
        """Where items have only been added since an `earlier` one, its edges are taken over."""
        self.whole, self.items, self.floor = whole, whole, floor
        self._signs = list(range(len(whole.signs)))  # their places in the whole level's list
        self._below = _NO_EDGES
        if isinstance(whole, Level) and whole.floors:
            self.floor = floor = min(floor, len(whole.floors) - 1)
            self.items, self._below = storey(whole, floor), _edges_below(whole, floor)
            self._signs = [k for k in self._signs if floor in whole.floors_of(whole.signs[k])]
        items, self._flights = self.items, flights_on(whole, floor)
        area = items.area if isinstance(items, Level) else None
        self._area = _outline_edges(area) if area else _NO_EDGES
        # A flight is clear of whatever is drawn where it stands.
        footprints = [flight.plan.shape() for flight in self._flights]
        clear = shapely.union_all(footprints) if footprints else _NOWHERE
        if area and self._flights:
            self._area = edges_of(outline_shape(area).union(clear.buffer(1e-3, 1)), lines=False)
        self._walls: Edges
        self._obstacles: Edges
        if earlier and not (self._flights or earlier._flights):
            self._walls = _extended(earlier._walls, earlier.items.walls, items.walls)
            self._obstacles = _extended(
                earlier._obstacles, earlier.items.obstacles, items.obstacles
            )
        else:
            self._walls, self._obstacles = (
                _edges(items.walls, clear),
                _edges(items.obstacles, clear),
            )
        blocking = map(np.concatenate, zip(self._area, self._walls, self._obstacles, strict=True))
        starts, ends = blocking
        self._centre = (
            tuple((starts.min(axis=0) + starts.max(axis=0)) / 2) if len(starts) else (0, 0)
        )
        self._cones = []
        for sign in items.signs:
            sides = sign.facing - sign.cone / 2, sign.facing + sign.cone / 2
            rim = arc(sign.position, sign.range, *sides, zoom=1e4 / sign.range)
            self._cones.append(sight(sign.position, rim, starts, ends))

    def difference(self, earlier: "Scenery") -> list[Bounds] | None:
        """Boxes around all that is drawn differently, or None if that may be anywhere."""
        # A sign's cone reaches far from the wall that cuts it.
        if self.items.signs or self.floor != earlier.floor or self.whole is not self.items:
            return None
        if not differs_in_solids_alone(self.items, earlier.items):
            return None
        # An edit keeps the very items that it does not touch, and hashing them is slow.
        old, new = (
            {id(s): s for s in (*e.walls, *e.obstacles)} for e in (earlier.items, self.items)
        )
        shapes = [_shape(old.get(key) or new[key]) for key in old.keys() ^ new.keys()]
        return [shape.bounds for shape in shapes if not shape.is_empty]

    def draw_ground(self, painter: Painter, grid: bool) -> None:
        theme = painter.theme
        painter.surface.fill(theme.ground if len(self._area[0]) else theme.floor)
        painter.inside(*self._area, theme.floor)
        if isinstance(self.items, Level) and self.items.background:
            _draw_background(painter, self.items.background)
        if grid:
            _draw_grid(painter)
        painter.segments(*self._below, mix(theme.floor, theme.wall, 0.16), 1.5)
        for flight in self._flights:
            draw_steps(painter, flight)

    def draw_markings(self, painter: Painter, time: float) -> None:
        """What lies flat on the floor."""
        items, theme = self.items, painter.theme
        for index, sign, rim in zip(self._signs, items.signs, self._cones, strict=True):
            marks.draw_sign_cone(painter, sign, rim, marks.sign_colour(theme, index))
        for panic in items.panic:
            marks.draw_panic_reach(painter, panic, time >= panic.start)
        for index, crowd in enumerate(items.crowds):
            if crowd.polygon and painter.may_show(crowd.polygon):
                marks.draw_crowd_area(painter, crowd, marks.crowd_colour(theme, crowd, index))
        for zone in items.zones:
            draw = marks.draw_zone if zone.speed_factor == 1 else queue_marks.draw_speed_zone
            draw(painter, zone)
        for waypoint in items.waypoints:
            (queue_marks.draw_queue_path if waypoint.capacity else marks.draw_waypoint)(
                painter, waypoint
            )
        for door in items.doors:
            marks.draw_door_swing(painter, door)

    def draw_structure(self, painter: Painter) -> None:
        """What must show even through an overlay."""
        theme = painter.theme
        painter.inside(*self._obstacles, theme.obstacle)
        painter.segments(*self._obstacles, theme.wall, 1.25)
        painter.inside(*self._walls, theme.wall)
        painter.segments(*self._walls, theme.wall, 1.5)  # so that the thinnest still shows
        painter.segments(*self._area, theme.wall, 2.5)
        for flight in self._flights:
            draw_sides(painter, flight)
        for way_out in self.items.exits:
            if painter.may_show(way_out.polygon):
                marks.draw_exit(painter, way_out)
        for gate in self.items.gates:
            queue_marks.draw_gate(painter, gate)
        for line in self.items.lines:
            marks.draw_line(painter, line)
        for note in self.items.notes:
            marks.draw_note(painter, note)

    def draw_badges(self, painter: Painter, time: float, arrows: Floats | None = None) -> None:
        """What stands above the crowd. Without `arrows`, signs point straight at their exits."""
        marks.draw_labels(painter, self.items, self._centre)
        for index, sign in zip(self._signs, self.items.signs, strict=True):
            colour = marks.sign_colour(painter.theme, index)
            if sign.exit is None:
                marks.draw_sign(painter, sign, colour)
            elif (
                arrows is not None and len(arrows) == len(self.whole.signs) and arrows[index].any()
            ):
                marks.draw_exit_sign(painter, sign, arrows[index], colour)
            else:
                marks.draw_exit_sign(painter, sign, self._straight_to_exit(sign), colour)
        for panic in self.items.panic:
            marks.draw_panic(painter, panic, time)

    def _straight_to_exit(self, sign: Sign) -> Floats:
        middles = (np.mean(item.polygon, 0) for item in self.whole.exits if item.name == sign.exit)
        return np.subtract(next(middles, sign.position), sign.position)


def differs_in_solids_alone(one: Items, other: Items) -> bool:
    """Whether all but the walls and the obstacles is the same."""
    theirs = dict(other)
    return all(key in ("walls", "obstacles") or value == theirs.get(key) for key, value in one)


def draw_items(painter: Painter, items: Items) -> None:
    """Items as they are before any run, over whatever is on the surface."""
    scenery = Scenery(items)
    items = scenery.items
    for flight in flights_on(scenery.whole, 0):
        draw_steps(painter, flight)
    scenery.draw_markings(painter, 0.0)
    scenery.draw_structure(painter)
    marks.draw_movables(painter, [_shape(item) for item in (*items.props, *items.doors)])
    for index, crowd in enumerate(items.crowds):
        if crowd.positions:
            size = max(0.4 * painter.zoom / painter.theme.scale, 2)
            painter.dot(crowd.positions, size, marks.crowd_colour(painter.theme, crowd, index))
    scenery.draw_badges(painter, 0.0)


@functools.lru_cache(maxsize=8)
def _outline_edges(area: tuple[Point, ...]) -> Edges:
    return edges_of(outline_shape(area), lines=False)


def _edges_below(level: Level, floor: int) -> Edges:
    if (number := floor_below(level, floor)) is None:
        return _NO_EDGES
    below = storey(level, number)
    shapes = [_shape(item) for item in (*below.walls, *below.obstacles, *below.exits)]
    shapes += [outline_shape(below.area)] if below.area else []
    return edges_of(shapes, lines=False) if shapes else _NO_EDGES


def _edges(items: Iterable[Item], clear: Geometry) -> Edges:
    shapes = [_shape(item) for item in items]
    if not clear.is_empty:
        shapes = [each.difference(clear) if clear.intersects(each) else each for each in shapes]
    return edges_of(shapes, lines=False) if shapes else _NO_EDGES


def _extended(edges: Edges, known: Sequence[Item], items: Sequence[Item]) -> Edges:
    if items[: len(known)] != known:
        return _edges(items, _NOWHERE)
    starts, ends = map(
        np.concatenate, zip(edges, _edges(items[len(known) :], _NOWHERE), strict=True)
    )
    return starts, ends


def _draw_background(painter: Painter, background: Background) -> None:
    (x, y), theme = background.position, painter.theme
    image = _image(background.image, theme.is_dark)
    if isinstance(image, str):
        painter.text(
            image, (x, y), theme.warning, 12, "bottomleft", plate=theme.panel, wrap=theme.px(420)
        )
    else:
        top = y + background.width * image.height / image.width
        painter.picture(image, (x, y, x + background.width, top), alpha=background.opacity)


@functools.lru_cache(maxsize=2)
def _image(path: str, on_dark: bool) -> pygame.Surface | str:
    """A background picture, or why it cannot be read."""
    try:
        picture = read_picture(Path(path)).convert("RGBA")
    except LevelError as error:
        return f"The background is not shown. {error}"
    image = pygame.image.frombytes(picture.tobytes(), picture.size, "RGBA")
    # White paper would show as a grey in which light walls and people are lost.
    is_paper = min(pygame.transform.average_color(image)[:3]) > PAPER
    return pygame.transform.invert(image) if on_dark and is_paper else image


def _draw_grid(painter: Painter) -> None:
    """Hairlines that darken a light floor and lighten a dark one; every fifth is stronger."""
    camera, rect = painter.camera, painter.rect
    if camera is None:
        return
    step, visible = camera.grid_step, camera.visible
    blend = pygame.BLEND_RGB_ADD if painter.theme.is_dark else pygame.BLEND_RGB_SUB
    surface = painter.surface
    clip = surface.get_clip()  # which a blended fill does not keep to by itself
    for axis in (0, 1):
        numbers = np.arange(np.ceil(visible[axis] / step), visible[axis + 2] / step)
        pixels = camera.to_screen(np.column_stack([numbers, numbers]) * step)[:, axis]
        for number, pixel in zip(numbers.tolist(), pixels.astype(int).tolist(), strict=True):
            line = (0, pixel, rect.width, 1) if axis else (pixel, 0, 1, rect.height)
            if part := clip.clip(line):
                surface.fill((5, 5, 4) if number % 5 else (13, 12, 10), part, blend)
