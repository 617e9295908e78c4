"""Turns pygame's events into calls to the current tool."""

from dataclasses import replace

import pygame

from jostle import LevelError
from jostle.level import Point
from jostle_app.editor import operations
from jostle_app.editor.editor import Editor
from jostle_app.editor.tool import Pointer, Tool
from jostle_app.editor.toolbox import Toolbox
from jostle_app.editor.vertices import tidy
from jostle_app.widgets.keys import COMMAND, ENTER_KEYS, spellings
from jostle_app.widgets.ui import Ui

DOUBLE_CLICK = 0.4  # s
ARROWS = {
    pygame.K_LEFT: (-1, 0),
    pygame.K_RIGHT: (1, 0),
    pygame.K_UP: (0, 1),
    pygame.K_DOWN: (0, -1),
}


class Input:
    def __init__(self, editor: Editor, toolbox: Toolbox, ui: Ui) -> None:
        self._editor, self._toolbox, self._ui = editor, toolbox, ui
        self._workspace = editor.workspace
        self._pressed_at: dict[int, pygame.Vector2] = {}  # by button, while it is down
        self._last_click: pygame.Vector2 | None = None
        self._since_click = 0.0
        self._pointer: tuple[object, Pointer] | None = None  # and what it was worked out from

    @property
    def tool(self) -> Tool:
        return self._toolbox.tool

    @property
    def over_canvas(self) -> bool:
        dragging = pygame.BUTTON_LEFT in self._pressed_at
        covered = self._ui.modals or self._ui.panel_at(self._ui.mouse)
        return dragging or (not covered and self._workspace.on_canvas(self._ui.mouse))

    @property
    def _mouse(self) -> pygame.Vector2:
        return pygame.Vector2(self._ui.mouse)

    def pointer(self) -> Pointer:
        """The mouse now. It also changes with the view, the keys and what there is to snap to."""
        editor, tool, keys = self._editor, self.tool, pygame.key.get_mods()
        raw = self._workspace.to_world(self._ui.mouse)
        needs = (
            raw,
            keys,
            editor.pixel,
            editor.snapping,
            editor.picker,
            tool.snaps,
            tool.anchor,
            [*tool.carried],
        )
        if self._pointer is None or self._pointer[0] != needs:
            self._pointer = needs, self._settled(raw, keys)
        return self._pointer[1]

    def _settled(self, raw: Point, keys: int) -> Pointer:
        editor = self._editor
        free = not editor.snapping or bool(keys & (COMMAND | pygame.KMOD_ALT))
        pointer = Pointer(tidy(raw), raw, editor.pixel, bool(keys & pygame.KMOD_SHIFT), free)
        if not self.tool.snaps:
            return pointer
        settled = editor.snapped(raw, pointer, self.tool.anchor, self.tool.carried)
        return replace(pointer, at=settled.at, snapped_to=settled.to)

    def handle(self, event: pygame.Event) -> bool:
        """Tell whether the event was used up."""
        try:
            if event.type == pygame.KEYDOWN:
                return self._key(event)
            if event.type in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
                self._mouse_event(event)
        except LevelError as error:
            self.tool.cancel()
            self._editor.say(error.problem, problem=True)
            return True
        return False

    def tick(self, seconds: float) -> None:
        self._since_click += seconds
        if pygame.BUTTON_LEFT in self._pressed_at:
            self.tool.drag(self.pointer())

    def _mouse_event(self, event: pygame.Event) -> None:
        tool = self.tool
        if not (self._pressed_at or tool.busy or self._ui.outside_buttons - {pygame.BUTTON_LEFT}):
            self._workspace.point_at(self._ui.mouse)
        if event.type == pygame.MOUSEMOTION:
            (tool.drag if pygame.BUTTON_LEFT in self._pressed_at else tool.move)(self.pointer())
        elif event.type == pygame.MOUSEBUTTONDOWN:
            if self._workspace.on_canvas(event.pos):
                self._pressed_at[event.button] = self._mouse
                if event.button == pygame.BUTTON_LEFT:
                    tool.press(replace(self.pointer(), double=self._is_double_click()))
        elif (start := self._pressed_at.pop(event.button, None)) is not None:
            if event.button == pygame.BUTTON_LEFT:
                tool.release(self.pointer())
            elif event.button == pygame.BUTTON_RIGHT and start.distance_to(self._mouse) < 4:
                tool.finish()

    def _is_double_click(self) -> bool:
        last, quick = self._last_click, self._since_click < DOUBLE_CLICK
        double = last is not None and quick and last.distance_to(self._mouse) < 4
        self._last_click, self._since_click = None if double else self._mouse, 0.0
        return double

    def _key(self, event: pygame.Event) -> bool:
        editor, self._last_click = self._editor, None
        if event.mod & COMMAND:
            return False
        names = [name.removeprefix("shift+").replace(",", ".") for name in spellings(event)]
        if any(self.tool.key(name) for name in names):
            return True
        if event.key in ENTER_KEYS:
            self.tool.finish()
        elif event.key == pygame.K_ESCAPE:
            return self._escape()
        elif event.key == pygame.K_BACKSPACE:
            operations.delete(editor)
        elif event.key in ARROWS and editor.selection.refs:
            operations.nudge(editor, ARROWS[event.key])
        else:
            return False
        return True

    def _escape(self) -> bool:
        """Back out one stage at a time: the drawing in hand, the tool, then the selection."""
        editor = self._editor
        if self.tool.busy:
            self.tool.cancel()
        elif not self._toolbox.holds(first := self._toolbox.tools[0]):
            self._toolbox.use(first)
        elif editor.selection.refs or editor.person is not None:
            editor.selection.set(())
            editor.person = None
        else:
            return False
        return True
