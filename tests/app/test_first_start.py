"""The window is in use before any kernel has been compiled."""

import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pygame
import pytest

import jostle
from jostle.precompile import Placeholder
from jostle_app.render.camera import Camera
from jostle_app.render.painter import Painter
from jostle_app.render.theme import LIGHT
from jostle_app.workspace.warmer import Warmer

WITH_AN_EMPTY_CACHE = """
import jostle
from app.driver import Driver
from jostle.jit.claims import IfMissing, if_missing
from jostle_app.tools import TOOLS
from jostle_app.window.start import _prepare

with if_missing(IfMissing.SKIP):  # any kernel that is called ends the process
    app = Driver(sim=_prepare(jostle.load("welcome"), None, None))
    assert not app.playback.is_started
    app.key("Space")
    app.key("A")
    app.key("B")
    app.drag((20, 4), (22, 6))
    app.key("Esc")
    app.key("Esc")
    assert app.colour_at((21, 5)) == app.workspace.theme.obstacle
    for number, tool in enumerate(TOOLS):
        app.shell.action(tool.label).run()
        app.drag((6 + number, 8), (7 + number, 10))
        app.key("Enter")
    app.key("F6")
    for tab in app.shell.tabs:
        app.shell.show_tab(tab.title)
        app.frames(2, 0.6)
    app.key("Ctrl+Z")
    app.key("Ctrl+R")
    app.key(".")
    app.open("wide-exit")
    assert app.sim.level is app.level and app.sim.steps == 0
"""


def test_drawing_on_the_welcome_scene_calls_no_kernel(tmp_path):
    paths = os.pathsep.join([str(Path(__file__).parents[1]), *filter(None, sys.path)])
    variables = os.environ | {"JOSTLE_CACHE": str(tmp_path), "PYTHONPATH": paths}
    command = [sys.executable, "-c", WITH_AN_EMPTY_CACHE]
    result = subprocess.run(command, env=variables, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, "")


QUITTING_AT_ONCE = """
import atexit, threading, time
atexit.register(lambda: print([each.name for each in threading.enumerate()]))  # it runs last
from jostle_app.cli.main import main
from jostle_app.window.app import App
from jostle_app.workspace import daemons

def frame(app, seconds, usual=App.frame):
    usual(app, seconds)
    time.sleep(0.1)
    app.shell.running = len(daemons._threads) < 2

App.frame, daemons.PATIENCE = frame, 100
main([])
"""


def test_quitting_while_it_compiles_leaves_no_thread_to_crash_the_exit(screen, tmp_path):
    variables = screen | {"JOSTLE_CACHE": str(tmp_path), "PYGAME_HIDE_SUPPORT_PROMPT": "1"}
    command = [sys.executable, "-c", QUITTING_AT_ONCE]
    result = subprocess.run(command, env=variables, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr, result.stdout) == (0, "", "['MainThread']\n")
    assert len([*tmp_path.glob("kernels/*")]) < 30


def test_a_fault_in_warming_is_left_for_the_model_that_has_it(monkeypatch):
    def fail(*_):
        raise RuntimeError("cannot schedule new futures after interpreter shutdown")

    printed, before, warmer = [], set(threading.enumerate()), Warmer()
    monkeypatch.setattr(jostle, "warm_up", fail)
    monkeypatch.setattr(threading, "excepthook", printed.append)
    warmer.start("everyday", lambda: None)
    for thread in set(threading.enumerate()) - before:
        thread.join(60)
    assert warmer.when_ready(["gcfm"], lambda: None) and not printed


def test_the_crowd_enters_the_level_as_it_has_been_drawn_meanwhile(monkeypatch):
    from app.driver import Driver

    compiled = threading.Event()
    monkeypatch.setattr(jostle, "warm_up", lambda *_, **__: compiled.wait(300))
    monkeypatch.setattr(Painter, "has_kernels", False)
    app = Driver(sim=Placeholder(jostle.load("wide-exit"), "gcfm"), model="gcfm")
    for hook in app.shell.on_start:
        hook()
    walls, (left, bottom, _, _) = len(app.level.walls), app.sim.bounds
    app.key("W")
    app.drag((left + 1, bottom + 1), (left + 1, bottom + 2), (left + 1, bottom + 3))
    app.key("Space")
    assert not len(app.sim.ids)
    compiled.set()
    deadline = time.monotonic() + 300
    while not (app.sim.steps and Painter.has_kernels) and time.monotonic() < deadline:
        time.sleep(0.01)
        app.frames()
    assert len(app.sim.ids) and app.sim.model.name == "gcfm" and Painter.has_kernels
    assert len(app.sim.level.walls) == walls + 1
    app.key("Ctrl+Z")
    assert len(app.sim.level.walls) == walls
    app.close()


def test_the_notice_that_the_crowd_will_follow_goes_when_it_has():
    from app.driver import Driver

    app = Driver(sim=Placeholder(jostle.load("wide-exit")))
    app.shell.warmer.start = lambda *_: None
    for hook in app.shell.on_start:
        hook()
    assert "follows" in app.workspace.message.text
    deadline = time.monotonic() + 300
    while not app.playback.is_started and time.monotonic() < deadline:
        time.sleep(0.01)
        app.frames()
    assert app.playback.is_started and not app.workspace.message.text
    app.close()


def drawn_people(centres, zoom):
    surface, camera = pygame.Surface((300, 200), 0, 32), Camera((300, 200))
    camera.centre, camera.zoom = (0.0, 0.0), zoom
    angles = np.arange(len(centres))
    headings, axes = np.column_stack([np.cos(angles), np.sin(angles)]), [(0.15, 0.3)] * len(angles)
    colours = np.array([(255, 0, 0), (0, 255, 0), (0, 0, 255)] * len(angles))[: len(angles)]
    painter = Painter(surface, LIGHT, camera)
    painter.bodies(np.array(centres, float), headings, np.array(axes), colours, plain=True)
    return pygame.surfarray.array3d(surface).astype(int)


@pytest.mark.parametrize("zoom", [15.0, 40.0, 200.0])
def test_people_drawn_without_the_kernel_differ_only_along_their_outlines(zoom, monkeypatch):
    centres = [(x + 0.1 * y, y) for x in range(-12, 13) for y in range(-8, 9)] + [(np.nan, np.nan)]
    proper = drawn_people(centres, zoom)
    monkeypatch.setattr(Painter, "has_kernels", False)
    interim = drawn_people(centres, zoom)
    assert (proper == 255).sum() > 1000
    assert abs(interim - proper).max() < 160


def test_nothing_is_drawn_without_the_kernel_of_people_out_of_view(monkeypatch):
    monkeypatch.setattr(Painter, "has_kernels", False)
    assert not drawn_people([(100, 0), (0, -1e9)], 40.0).any()
