"""From an empty window to a moving crowd."""

from __future__ import annotations

import gc
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from pathlib import Path
from typing import TYPE_CHECKING

import pygame

import jostle
from jostle.level.schema import Level
from jostle_app.drawing.theme import Theme
from jostle_app.window.preferences import preferred_theme, remember_theme
from jostle_app.window.splash import draw_splash, logo

if TYPE_CHECKING:
    from jostle import Simulation

Progress = Callable[[float, str], None]


def start(
    window: pygame.Window, level: Level, model: str | None, seed: int | None,
    slides: Sequence[str], present: bool,
) -> None:  # fmt: skip
    """Show progress until the level can run, then run the app until it is closed."""
    theme = preferred_theme()
    window.set_icon(logo(128, theme))
    sim = _with_splash(window, theme, lambda report: _prepare(level, model, seed, theme, report))
    if sim is None:
        return
    from jostle.model.library import custom_terms
    from jostle_app.window.app import App
    from jostle_app.window.playback import Playback
    from jostle_app.window.workspace import Workspace

    app = App(window, Workspace(Playback(sim, model, seed), theme))
    app.workspace.document.start(level, Path(level.source.file or "").absolute())
    app.shell.slides[:] = slides
    app.workspace.view.arrows |= bool(custom_terms)  # whoever loads a force wants to see it
    if present:
        app.shell.action("Presentation mode").run()
    gc.freeze()  # or each full collection walks the compiler's objects, and drops frames
    app.run()
    remember_theme(app.workspace.theme.name, app.shell.layout.scale)


def _prepare(
    level: Level, model: str | None, seed: int | None, theme: Theme, report: Progress
) -> Simulation:
    """Import and compile all that the first frame needs. Other models follow once it runs."""
    from jostle.model.catalogue import resolve
    from jostle_app.drawing.painter import warm_up_drawing

    if model is not None:
        resolve(model)  # a misspelt name should not have to wait for the compiler
    report(0.05, "Drawing")
    warm_up_drawing(theme)
    jostle.warm_up(lambda share, label: report(0.2 + 0.7 * share, label), [])
    report(0.9, level.name or "The level")
    sim = jostle.Simulation(level, model, seed)
    sim.forces()
    return sim


def _with_splash(
    window: pygame.Window, theme: Theme, work: Callable[[Progress], Simulation]
) -> Simulation | None:
    """Work on a thread while this one keeps the window alive. None if the user closes it."""
    result: Future[Simulation] = Future()
    stages = [(0.0, "Loading")]

    def run() -> None:
        try:
            result.set_result(work(lambda share, label: stages.append((share, label))))
        except Exception as error:
            result.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    began = time.perf_counter()
    while not result.done():
        if pygame.event.get((pygame.QUIT, pygame.WINDOWCLOSE)):
            return None
        draw_splash(window.get_surface(), theme, *stages[-1], time.perf_counter() - began)
        window.flip()
        wait([result], timeout=0.2)
    return result.result()
