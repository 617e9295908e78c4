"""A whole picture of a simulation, layer by layer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import numpy as np
import pygame
import shapely

from jostle import Level
from jostle.analysis import sign_arrows
from jostle_app.render.arrows import draw_arrows
from jostle_app.render.camera import Bounds, Camera
from jostle_app.render.crowd_layer import draw_people, draw_selected
from jostle_app.render.damage import merged
from jostle_app.render.display_lists import DisplayLists
from jostle_app.render.frame import Frame, Overlay, View
from jostle_app.render.legends import draw_legends, draw_scale_bar
from jostle_app.render.marks import draw_movables
from jostle_app.render.overlays import OVERLAYS
from jostle_app.render.painter import Painter
from jostle_app.render.queue_marks import draw_waiting
from jostle_app.render.run_map import draw_run_map, map_scales
from jostle_app.render.scenery import Scenery, draw_items
from jostle_app.render.storey import draw_floor_name
from jostle_app.render.studies import Studies, Submit, on_the_spot
from jostle_app.render.term_strengths import TermStrengths

if TYPE_CHECKING:
    from jostle import Simulation

Layer = Callable[[Frame], object]

MARGIN = 96  # pixels of scenery kept beyond each side, so that panning seldom redraws it


class Renderer:
    """Draws one view, and keeps what has not changed since the last frame."""

    def __init__(self, submit: Submit = on_the_spot) -> None:
        self._studies, self._display_lists = Studies(submit), DisplayLists()
        self._strengths = TermStrengths()
        self.legend_rows: dict[str, pygame.Rect] = {}  # where each term was listed
        self._scenery = Scenery(Level())
        self._still = pygame.Surface((0, 0))
        self._still_for: object = None
        self._still_centre = (0.0, 0.0)
        self._laid: object = None  # how the still picture lies on the surface
        self._painted: list[pygame.Rect] = []  # over it, in the last frame
        self._restored: list[pygame.Rect] = []
        self._overlays: dict[str, Overlay] = {}

    def observe(self, sim: Simulation, view: View) -> None:
        """Let the overlays see a moment of the run."""
        for overlay in self._chosen(view):
            overlay.observe(sim)

    def draw(
        self, frame: Frame, layers: Iterable[Layer] = (), is_intact: bool = False
    ) -> list[pygame.Rect]:
        """Return the parts that have changed. `layers` go above the people, and under the legends.

        If the surface `is_intact` since the last time, only what was painted then is restored.
        """
        if not is_intact:
            self._laid = None
        self._studies.begin_frame()
        frame.studies, frame.display_lists = self._studies, self._display_lists
        painter, sim, overlays = frame.painter, frame.sim, self._chosen(frame.view)
        below = [overlay for overlay in overlays if not overlay.above_people]
        self._draw_still(frame, with_structure=not below)
        for overlay in below:
            overlay.draw(frame)
        if below:
            self._scenery.draw_structure(painter)
        draw_movables(painter, [shapely.Polygon(prop.corners) for prop in sim.prop_outlines])
        draw_waiting(painter, sim)
        draw_people(frame)
        scenery = self._scenery
        # Signs point along the routes, and panic sources pulse.
        look = scenery, sim.live_level, scenery.items.panic and sim.time
        frame.repeat(
            "badges", look, lambda: scenery.draw_badges(painter, sim.time, sign_arrows(sim))
        )
        if frame.view.arrows:
            draw_arrows(frame, self._strengths)
        for overlay in overlays:
            if overlay.above_people:
                overlay.draw(frame)
        draw_selected(frame)
        for layer in layers:
            layer(frame)
        has_legends = frame.view.legends and frame.is_first
        if has_legends:
            frame.repeat("scale bar", None, lambda: draw_scale_bar(painter))
        draw_floor_name(painter, frame.level, frame.floor)
        self.legend_rows = draw_legends(frame) if has_legends else {}
        self._painted = merged(painter.painted)
        return merged([*self._restored, *self._painted])

    def draw_scenery(self, frame: Frame) -> None:
        """The level with nobody in it."""
        self._laid = None
        self._draw_still(frame, with_structure=True)

    def _chosen(self, view: View) -> list[Overlay]:
        kept, names = self._overlays, [name for name in OVERLAYS if name in view.overlays]
        self._overlays = {name: kept.get(name) or OVERLAYS[name]() for name in names}
        return list(self._overlays.values())

    def _draw_still(self, frame: Frame, with_structure: bool) -> None:
        """Everything that stays as it is from frame to frame."""
        painter, camera, level = frame.painter, frame.camera, frame.drawing
        earlier = self._scenery
        if level is not earlier.whole or frame.floor != earlier.floor:
            self._scenery = Scenery(level, frame.floor, earlier)
        begun = [frame.sim.time >= panic.start for panic in level.panic]
        run_map = None if frame.pane else frame.view.run_map
        frame.scales += map_scales(run_map, frame.theme) if run_map else ()
        look = (painter.theme, frame.view.grid, begun, with_structure, run_map)
        needs = (camera.size, camera.zoom, look)
        (x, y), (middle_x, middle_y) = self._still_centre, camera.centre
        shift = (x - middle_x) * camera.zoom, (middle_y - y) * camera.zoom
        is_kept = needs == self._still_for and max(map(abs, shift)) <= MARGIN
        if not is_kept:
            self._still_for, self._still_centre, shift = None, camera.centre, (0.0, 0.0)
        corner = MARGIN - round(shift[0]), MARGIN - round(shift[1])
        laid, stale = (needs, self._still_centre, corner), self._painted
        if laid != self._laid or not is_kept:
            stale = [painter.rect]
        if not is_kept or self._scenery is not earlier:
            size = camera.size[0] + 2 * MARGIN, camera.size[1] + 2 * MARGIN
            if self._still.size != size:
                self._still = painter.blank(size)
            still = Painter(
                self._still, painter.theme, Camera(size, self._still_centre, camera.zoom)
            )
            boxes = self._scenery.difference(earlier) if is_kept else None
            self._still.set_clip(None if boxes is None else _pixels_of(boxes, still))
            stale = merged(
                [*stale, self._still.get_clip().move(-corner[0], -corner[1]).clip(painter.rect)]
            )
            self._still_for = self._laid = None
            self._scenery.draw_ground(still, frame.view.grid)
            if run_map:
                draw_run_map(still, run_map, frame.floor)
            self._scenery.draw_markings(still, frame.sim.time)
            if with_structure:
                self._scenery.draw_structure(still)
            self._still_for = needs
        self._restored, self._laid = stale, laid
        painter.restore(self._still, corner, self._restored)


def _pixels_of(boxes: list[Bounds], painter: Painter) -> pygame.Rect:
    """Around boxes of the floor, with room for the lines along their edges."""
    if not boxes:
        return pygame.Rect()
    corners, spare = painter.to_screen(np.reshape(boxes, (-1, 2))), painter.theme.px(4)
    low, high = np.clip([corners.min(axis=0) - spare, corners.max(axis=0) + spare], -1, 1e5)
    return pygame.Rect(low.tolist(), (high - low).tolist())


def draw_level(painter: Painter, level: Level) -> None:
    """A level that is not running."""
    Scenery(level).draw_ground(painter, grid=False)
    draw_items(painter, level)
