"""The panes that show the simulations, and getting about in them with the mouse."""

from functools import partial

import pygame

from jostle_app.render.frame import Frame, View
from jostle_app.render.painter import Painter
from jostle_app.render.renderer import Layer, Renderer
from jostle_app.window.guard import Guard
from jostle_app.workspace.shell import Shell

PAN_BUTTONS = (pygame.BUTTON_MIDDLE, pygame.BUTTON_RIGHT)
ZOOM_PER_NOTCH = 1.15


class Canvas:
    def __init__(self, shell: Shell, guard: Guard) -> None:
        self._shell, self._workspace, self._guard = shell, shell.workspace, guard
        self._submit = self._workspace.background.submit
        self._renderers: dict[tuple[int, int], Renderer] = {}  # by floor and run
        self._side_renderer = Renderer()
        self._drawn: object = None  # the panes, and what drew them
        shell.on_event.append(self._handle)
        shell.playback.on_step.append(self._observe)
        shell.playback.on_reset.append(self._renew)

    def draw(self, surface: pygame.Surface, is_intact: bool) -> list[pygame.Rect]:
        """Return the parts that have changed. It `is_intact` if nothing was drawn over it."""
        workspace, playback, canvas = (
            self._workspace,
            self._shell.playback,
            self._shell.layout.canvas,
        )
        layers = [partial(self._guarded, layer) for layer in self._shell.layers]
        renderers = self._in_use()
        is_intact &= self._drawn == (workspace.panes, renderers)
        changed = [] if is_intact else [canvas]
        if len(workspace.panes) > 1 and not is_intact:
            surface.fill(workspace.theme.border, canvas)
        self._drawn, whole = None, 0
        is_ready = playback.is_started and Painter.has_kernels
        view = workspace.view if is_ready else View(grid=workspace.view.grid)
        positions = [playback.positions(pane) for pane in range(len(playback.shown))]
        first = workspace.shown_floors()[0]
        for rect, (floor, pane) in zip(workspace.panes, renderers, strict=False):
            with self._guard:
                painter = Painter(surface.subsurface(rect), workspace.theme, workspace.camera)
                frame = Frame(
                    painter, playback.shown[pane], view, positions[pane],
                    workspace.person, pane=pane, drawing=workspace.drawing(pane),
                    floor=floor, is_first=floor == first,
                )  # fmt: skip
                parts = renderers[floor, pane].draw(frame, layers, is_intact)
                changed += [part.move(rect.topleft) for part in parts]
                whole += 1
        if self._shell.side_pane and len(workspace.panes) > len(renderers):
            with self._guard:
                self._draw_side(surface.subsurface(workspace.panes[-1]), self._shell.side_pane)
                changed.append(workspace.panes[-1])
                whole += 1
        if whole < len(workspace.panes):  # an error has left one half drawn
            return [canvas]
        self._drawn = workspace.panes, renderers
        return changed

    def _draw_side(self, surface: pygame.Surface, draw: Layer) -> None:
        workspace = self._workspace
        painter = Painter(surface, workspace.theme, workspace.camera)
        frame = Frame(painter, workspace.shown, View(grid=workspace.view.grid))
        self._side_renderer.draw_scenery(frame)
        draw(frame)

    def _guarded(self, layer: Layer, frame: Frame) -> None:
        with self._guard:
            layer(frame)

    def _renew(self) -> None:
        self._renderers = {}

    def _in_use(self) -> dict[tuple[int, int], Renderer]:
        """In the order of the panes."""
        runs, kept = range(len(self._workspace.playback.shown)), self._renderers
        keys = [(floor, run) for floor in self._workspace.shown_floors() for run in runs]
        self._renderers = {key: kept.get(key) or Renderer(self._submit) for key in keys}
        return self._renderers

    def _observe(self) -> None:
        if self._workspace.view.overlays:
            for (floor, run), renderer in self._in_use().items():
                sim = self._workspace.playback.shown[run]
                if floor < sim.scene.plane.floors:
                    renderer.observe(sim.on_floor(floor), self._workspace.view)

    def _handle(self, event: pygame.Event) -> bool:
        workspace, mouse = self._workspace, self._shell.ui.mouse
        if event.type == pygame.MOUSEWHEEL and workspace.on_canvas(mouse):
            notches = min(max(event.precise_y, -10), 10)
            workspace.camera.zoom_at(workspace.in_pane(mouse), ZOOM_PER_NOTCH**notches)
        elif event.type == pygame.MOUSEMOTION and self._shell.ui.outside_buttons & set(PAN_BUTTONS):
            workspace.camera.pan(*event.rel)
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            return self._click_legend(event.pos)
        return False

    def _click_legend(self, pixel: tuple[int, int]) -> bool:
        """A click hides or shows a term's arrows; with Shift, it shows that term alone."""
        view = self._workspace.view
        for renderer, pane in zip(self._renderers.values(), self._workspace.panes, strict=False):
            for name, row in renderer.legend_rows.items():
                if row.move(pane.topleft).collidepoint(pixel):
                    alone = bool(pygame.key.get_mods() & pygame.KMOD_SHIFT)
                    view.flip_term(name, renderer.legend_rows, alone)
                    return True
        return False
