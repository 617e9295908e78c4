"""Compiling while the window is in use already, and then letting the crowd in."""

import contextlib
import time
from concurrent.futures import Future

import jostle
from jostle import Simulation
from jostle.precompile import if_compiled
from jostle_app.render.painter import Painter, warm_up_drawing
from jostle_app.workspace.daemons import on_thread
from jostle_app.workspace.shell import Shell

PATIENCE = 5.0  # seconds for the workers to finish the drawing kernels
WAITING = "You can draw already. The crowd follows once Jostle has compiled."


def install(shell: Shell) -> None:
    shell.on_start.append(_FirstStart(shell).begin)
    shell.on_frame.append(shell.warmer.poll)


class _FirstStart:
    def __init__(self, shell: Shell) -> None:
        self._shell, self._workspace, self._playback = shell, shell.workspace, shell.playback
        self._drawing: Future[None] | None = None
        self._run: Future[Simulation] | None = None
        self._asked_for: object = None  # the placeholder's state that the run is being made from

    def begin(self) -> None:
        if self._playback.is_started:
            self._warm_the_rest()
            return
        self._shell.warmer.hold()
        self._shell.on_frame.append(self._tick)
        self._workspace.say(WAITING)

    def _tick(self, _seconds: float) -> None:
        if self._drawing and self._drawing.done():
            drawing, self._drawing, Painter.has_kernels = self._drawing, None, True
            self._workspace.repaint()
            drawing.result()
        if self._playback.is_started or (self._run and not self._run.done()):
            return
        self._playback.finish_change()
        if self._playback.sim.snapshot() is not self._asked_for:  # as after an edit meanwhile
            self._ask_for_run()
        elif self._run:
            run, self._run, self._drawing = self._run, None, on_thread(_prepare_drawing)
            self._playback.start(run.result())
            if self._workspace.message.text == WAITING:
                self._workspace.say("")
            self._warm_the_rest()

    def _warm_the_rest(self) -> None:
        self._shell.warmer.start(self._workspace.model.name, lambda: self._workspace.level)

    def _ask_for_run(self) -> None:
        placeholder, create = self._playback.sim.copy(), self._playback.starter()

        def prepare() -> Simulation:
            name = placeholder.model.name
            jostle.warm_up(None, [name] * (name in jostle.models()), level=placeholder.level)
            sim = create()
            with contextlib.suppress(jostle.LevelError):  # a faulty force is reported by the run
                sim.copy().step()  # for the terms that the level mixes in
            return sim

        self._asked_for, self._run = placeholder.snapshot(), on_thread(prepare)


def _prepare_drawing() -> None:
    """Compiling here would slow the window, so it is the last resort."""
    deadline = time.monotonic() + PATIENCE
    while not if_compiled(warm_up_drawing) and time.monotonic() < deadline:
        time.sleep(0.1)
    warm_up_drawing()
