"""Draws the selection and the tool's preview over the scene."""

import itertools
import math
from collections.abc import Collection
from functools import partial

import numpy as np

from jostle import LevelError
from jostle.level import Crowd, Point
from jostle_app.editor.editor import Editor
from jostle_app.editor.handles import handles_of
from jostle_app.editor.input import Input
from jostle_app.editor.level_edits import Ref
from jostle_app.editor.tool import Pointer, Preview
from jostle_app.editor.vertices import vertices_of
from jostle_app.render.frame import Frame
from jostle_app.render.painter import Painter
from jostle_app.render.scenery import draw_items

MOST_RINGS = 20  # round selected points; more get dots, which are drawn in bulk


def draw_editing(editor: Editor, mouse: Input, frame: Frame) -> None:
    painter, theme = frame.painter, frame.theme
    if not editor.picker.entries and not mouse.tool.busy and not editor.level.background:
        advice = "Draw a room (R), an exit (E) and a crowd (C), then press Space."
        painter.screen.text(advice, painter.rect.center, theme.muted, 15)
    is_edited, tool = frame.floor == editor.floor, mouse.tool
    has_handles = is_edited and tool.shows_handles and not tool.busy
    if refs := editor.selection.refs:
        look = editor.picker, refs, frame.floor, has_handles
        frame.repeat("selection", look, lambda: _draw_selection(editor, frame, has_handles))
    if is_edited and mouse.over_canvas:
        pointer = mouse.pointer()
        try:
            preview = tool.preview(pointer)
        except LevelError as error:
            preview = Preview(caption=error.problem)
        paint = partial(_draw_preview, editor, painter, preview, pointer, tool.snaps)
        if tool.busy:  # it changes from frame to frame
            paint()
        else:
            frame.repeat("preview", (editor.picker, preview, pointer, tool.snaps), paint)


def _draw_selection(editor: Editor, frame: Frame, has_handles: bool) -> None:
    selected = editor.picker.on_floor(editor.selection.refs, frame.floor)
    _draw_marks(editor, frame.painter, selected, frame.theme.accent, 2.5)
    _draw_route(editor, frame.painter, frame.floor)
    for handle in handles_of(editor, editor.pixel) if has_handles else ():
        _draw_handle(frame.painter, handle.at, handle.turns)


def _draw_preview(
    editor: Editor, painter: Painter, preview: Preview, pointer: Pointer, snaps: bool
) -> None:
    theme = painter.theme
    colour = theme.danger if preview.removes else theme.accent
    if any(preview.items.each_item()):
        draw_items(painter, preview.items)
    _draw_marks(editor, painter, preview.marked, colour, 5, alpha=0.45)
    for outline in preview.outlines:
        painter.line(outline, colour, 2)
    if preview.people:
        painter.dot(preview.people, max(0.4 / pointer.pixel, 4), colour, alpha=0.7)
    for centre, radius in preview.rings:
        painter.circle(centre, radius, colour, 1.5)
    for at in preview.handles:
        _draw_handle(painter, at)
    for start, end in preview.lengths:
        if start != end:
            text = f"{round(math.dist(start, end), 2):g} m"
            steep = abs(end[1] - start[1]) > abs(end[0] - start[0])
            anchor, offset = ("midleft", (12, 0)) if steep else ("midtop", (0, 10))
            middle = np.mean([start, end], axis=0)
            painter.text(text, middle, theme.on_accent, 12, anchor, plate=colour, offset=offset)
    if pointer.snapped_to in ("corner", "edge"):
        painter.circle(pointer.at, 7 * pointer.pixel, colour, 1.5)
    if snaps:
        painter.dot(pointer.at, 6, colour)
    if preview.caption:
        room = painter.rect.width - painter.to_screen(pointer.raw)[0, 0] - theme.px(30)
        fits = painter.measure(preview.caption, 12)[0] < room
        anchor, offset = ("bottomleft", (18, -12)) if fits else ("bottomright", (-18, -12))
        style = (theme.panel, 12, anchor)
        painter.text(preview.caption, pointer.raw, *style, plate=theme.text, offset=offset)


def _draw_marks(
    editor: Editor, painter: Painter, refs: Collection[Ref], colour: str, width: float,
    alpha: float = 1.0,
) -> None:  # fmt: skip
    entries = [editor.picker.entries[ref] for ref in refs if ref in editor.picker.entries]
    figures = [entry.figure for entry in entries if entry.figure.length]
    points = [at for entry in entries if not entry.figure.length for at in vertices_of(entry.item)]
    if figures:
        painter.outline(figures, colour, width, alpha=alpha)
    if len(points) > MOST_RINGS:
        painter.dot(points, 12, colour, alpha=0.4)
        return
    for at in points:
        painter.circle(at, 16 * editor.pixel, colour, 2, alpha=alpha)


def _draw_handle(painter: Painter, at: Point, turns: bool = False) -> None:
    theme = painter.theme
    painter.dot(at, 20 if turns else 10, theme.accent)
    if turns:
        painter.icon("rotate-ccw", at, theme.on_accent, 12)
    else:
        painter.dot(at, 6, theme.panel)


def _draw_route(editor: Editor, painter: Painter, floor: int) -> None:
    """The way of a selected crowd from stop to stop, where both are on this floor."""
    level = editor.level

    def places(name: str) -> list[Point]:
        stops = (stop for stop in level.waypoints if name in (stop.name, stop.one_of))
        return [stop.position for stop in stops if floor in level.floors_of(stop)]

    for ref, crowd in editor.selection.items.items():
        if isinstance(crowd, Crowd) and crowd.waypoints:
            start = [editor.picker.centre([ref])] if floor in level.floors_of(crowd) else []
            way = [places(name) for name in crowd.waypoints]
            for here, there in itertools.pairwise([start, *way, *way[: crowd.loop]]):
                for leg in itertools.product(here, there):
                    painter.line(leg, painter.theme.accent, 1.5, dashed=True)
