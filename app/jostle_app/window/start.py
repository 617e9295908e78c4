"""From an empty window to a moving crowd."""

from __future__ import annotations

import gc
import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import wait
from dataclasses import replace
from typing import TYPE_CHECKING

import pygame

import jostle
from jostle import Level
from jostle.precompile import compile_ahead, expect_first_start
from jostle_app.render.theme import Theme
from jostle_app.window.preferences import preferred_theme, remember_theme
from jostle_app.window.screen import Screen
from jostle_app.window.splash import draw_splash, logo
from jostle_app.workspace.daemons import on_thread

if TYPE_CHECKING:
    from jostle import Simulation

_DRAWING = "jostle_app.render.painter:warm_up_drawing"


def start(
    window: pygame.Window, level: Level, model: str | None, seed: int | None,
    slides: Sequence[str], present: bool,
) -> None:  # fmt: skip
    """Show progress while the code loads, then run the app until it is closed."""
    gc.disable()  # imports make many objects and no garbage
    if expect_first_start():
        compile_ahead(level, model, _DRAWING)
    theme = preferred_theme()
    window.set_icon(logo(128, theme))
    sim = _with_splash(window, theme, lambda: _prepare(level, model, seed))
    if sim is None:
        return
    from jostle.model import custom_terms
    from jostle.precompile import Placeholder
    from jostle_app.window.app import App
    from jostle_app.workspace.playback import Playback
    from jostle_app.workspace.workspace import Workspace

    if isinstance(sim, Placeholder):
        compile_ahead(level, model, _DRAWING)  # as after an upgrade, with only stale kernels
    app = App(window, Workspace(Playback(sim, model, seed), theme))
    shell, workspace = app.shell, app.workspace
    shell.slides[:] = slides
    workspace.view.arrows |= bool(custom_terms)  # whoever loads a force wants to see it
    if present:
        shell.action("Presentation mode").run()
    gc.freeze()  # or each full collection walks the compiler's objects, and drops frames
    gc.enable()
    app.run()
    remember_theme(workspace.theme.name, shell.layout.scale)


def first_run(level: Level, model: str | None = None, seed: int | None = None) -> Simulation:
    """A crowd that was built over is a warning, to be put right by drawing.

    One that lies wholly off the floor's outline is a slip in the file, and its line is named.
    """
    return jostle.Simulation(level, model, seed, forgiving=not _has_stray_crowd(level))


def _has_stray_crowd(level: Level) -> bool:
    from jostle.geometry import outline_shape
    from jostle.scene import shape_of

    area = outline_shape(level.area) if level.area else None
    shapes = [shape for shape in map(shape_of, level.crowds) if not shape.is_empty]
    return area is not None and any(map(area.disjoint, shapes))


def _prepare(level: Level, model: str | None, seed: int | None) -> Simulation:
    """The run if its kernels are in the cache, and otherwise a placeholder to draw on."""
    from jostle.precompile import Placeholder, if_compiled
    from jostle_app.render.painter import Painter, warm_up_drawing

    def load() -> Simulation:
        sim = first_run(level, model, seed)
        trial = sim.copy()
        trial.step()
        if len(trial.ids):  # as when the first wall is drawn over someone
            trial.move_person(int(trial.ids[0]), tuple(trial.positions[-1]))
        return sim

    if _has_stray_crowd(level):
        return load()  # which says what is wrong
    Painter.has_kernels = bool(if_compiled(warm_up_drawing))
    sim = if_compiled(load) if Painter.has_kernels else None
    return sim or Placeholder(level, model)


def _with_splash(
    window: pygame.Window, theme: Theme, work: Callable[[], Simulation]
) -> Simulation | None:
    """Work on a thread while this one keeps the window alive. None if the user closes it."""
    began, screen, result = time.perf_counter(), Screen(window), on_thread(work)
    while not result.done():
        if pygame.event.get((pygame.QUIT, pygame.WINDOWCLOSE)):
            return None
        share = 1 - math.exp((began - time.perf_counter()) / 1.5)  # it creeps while it lasts
        draw_splash(window.get_surface(), replace(theme, scale=theme.scale * screen.density), share)
        window.flip()
        wait([result], timeout=0.2)
    return result.result()
