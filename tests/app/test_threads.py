"""The window with its stepping thread. What is asserted holds however the threads take turns."""

import threading
import time

import numpy as np
import pygame
import pytest

import jostle
from jostle.analysis import Measures, pressures
from jostle.analysis.rerun import Rerun
from jostle.jit.program import Program
from jostle_app.render.crush import crush_of
from jostle_app.render.overlays import OVERLAYS
from jostle_app.workspace import step_thread

ROOM = """
version: 1
model: escape-panic
area: [[0, 0], [12, 0], [12, 8], [0, 8]]
exits: [{polygon: [[11, 3], [12, 3], [12, 5], [11, 5]]}]
crowds: [{polygon: [[3, 1], [8, 1], [8, 7], [3, 7]], count: 30}]
"""
LINE = "lines: [{points: [[7, 0], [7, 8]]}]"


@pytest.fixture
def app(app):
    app.open(ROOM)
    with app.app.threads():
        yield app


def until(app, condition):
    deadline = time.monotonic() + 300  # it may have to compile first
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)
        app.frames()


def settle(app):
    app.frames()
    until(app, lambda: not app.playback.is_busy and not app.workspace.background.is_busy)


def play_past(app, step):
    app.playback.playing = True
    until(app, lambda: app.sim.steps >= step)
    app.playback.playing = False
    settle(app)


def draw_wall(app):
    app.key("W")
    app.drag((9, 1), (9, 2), (9, 3))
    app.key("Enter")
    app.key("V")
    app.key("Esc")
    app.move((10, 7))


@pytest.mark.parametrize("more", ["", LINE])
def test_the_run_and_its_measures_are_those_of_single_steps(app, more):
    app.open(ROOM + more + "\nzones: [{polygon: [[5, 0], [9, 0], [9, 8], [5, 8]]}]")
    alone = app.sim.copy()
    measures = Measures().after(alone)
    app.playback.set_speed(8)
    play_past(app, 200)
    while alone.steps < app.sim.steps:
        alone.step()
        measures = measures.after(alone)
    assert np.array_equal(app.sim.positions, alone.positions)
    seen = app.shell.action("Run anew from here").run.__self__.timeline.measures[0]
    assert seen.history == measures.history
    assert not more or seen.lines[0].people > 0


def test_going_back_and_playing_on_replays_an_edit_exactly(app):
    app.playback.set_speed(4)
    play_past(app, 110)
    draw_wall(app)
    play_past(app, app.sim.steps + 30)
    alone = app.sim.copy()
    app.key("Shift+Left")
    settle(app)
    assert app.sim.steps == alone.steps - 100
    play_past(app, alone.steps)
    alone.step(app.sim.steps - alone.steps)
    assert len(app.sim.level.walls) == 1
    assert np.array_equal(app.sim.positions, alone.positions)


def test_the_step_key_takes_one_step_whatever_was_worked_out_ahead(app):
    app.playback.set_speed(16)
    play_past(app, 30)
    before = app.sim.steps
    app.key(".")
    settle(app)
    assert app.sim.steps == app.workspace.shown.steps == before + 1


def test_no_forces_are_worked_out_on_the_windows_thread(app, monkeypatch):
    app.open(ROOM + LINE)
    threads, run = set(), Program.run
    monkeypatch.setattr(
        Program, "run", lambda *given: threads.add(threading.current_thread()) or run(*given)
    )
    app.key("A")
    play_past(app, 30)
    app.workspace.person = 3
    app.playback.playing = True
    draw_wall(app)
    app.key("Ctrl+Z")
    app.key("2")
    play_past(app, app.sim.steps + 10)
    app.key(",")
    settle(app)
    assert threads and threading.current_thread() not in threads


def test_overlays_run_their_physics_in_the_background_and_catch_up(app, monkeypatch):
    threads, rerun = set(), Rerun.__init__
    monkeypatch.setattr(
        Rerun, "__init__", lambda *given: threads.add(threading.current_thread()) or rerun(*given)
    )
    app.workspace.view.overlays, app.workspace.view.colour_by = set(OVERLAYS), "pressure"
    frames = []
    app.shell.layers.append(lambda frame: frames.append(crush_of(frame).pressure))
    app.playback.set_speed(16)
    play_past(app, 600)
    settle(app)
    assert app.sim.exited and threads and threading.current_thread() not in threads
    assert frames[-1] == pytest.approx(pressures(app.sim))


def test_the_window_answers_while_a_step_takes_for_ever(app, monkeypatch):
    go_on, finish = threading.Event(), step_thread.finish
    settle(app)
    monkeypatch.setattr(step_thread, "finish", lambda *given: go_on.wait(300) and finish(*given))
    app.playback.playing = True
    draw_wall(app)
    assert app.colour_at((9, 2)) == app.workspace.theme.wall.lower()
    app.press("View", "Grid")
    app.frames(20, 0.1)
    assert app.sim.steps == 0 and app.playback.behind and not app.workspace.view.grid
    go_on.set()
    play_past(app, 5)


def test_a_solid_that_the_run_refuses_later_is_taken_back(app):
    draw_wall(app)
    drawn, document = app.level, app.workspace.document
    cover = jostle.loads(ROOM + "obstacles: [{circle: [6, 4], radius: 20}]").obstacles
    assert document.commit(drawn.model_copy(update={"obstacles": cover}), "Cover")
    settle(app)
    assert app.level is app.sim.level is drawn and "leave some floor" in app.message
    assert not document.can_redo and document.undo() and not app.sim.level.walls


@pytest.mark.parametrize("then", ["undo", "reset", "step", "seek"])
def test_a_wall_still_being_worked_in_is_not_lost(app, then):
    play_past(app, 20)
    walls = jostle.loads(ROOM + "walls: [{points: [[9, 1], [9, 3]]}]").walls
    document = app.workspace.document
    document.commit(app.level.model_copy(update={"walls": walls}), "Wall")
    assert app.playback.is_changing
    if then == "undo":
        document.undo()
        document.redo()
    elif then == "seek":
        app.shell.action("Step back").run()
    else:
        getattr(app.playback, then)()
    settle(app)
    play_past(app, 40)
    assert app.sim.level is app.level and app.level.walls == walls


def test_a_faulty_force_pauses_at_its_very_step(app, plugin):
    jostle.load_plugin(plugin("def gust(people):\n    return [1 / (people.time < 0.07), 0]"))
    app.open("dead-ahead")
    app.playback.set_speed(16)
    app.playback.playing = True
    until(app, lambda: not app.playback.playing)
    assert app.sim.steps == 7 and "ZeroDivisionError" in app.message
    play_past(app, 20)


def test_a_panel_that_is_rebuilt_while_playing_is_shown_only_when_whole(app, monkeypatch):
    monkeypatch.setattr(
        "jostle_app.window.panel_pace.WIDGET_TIME", 0
    )  # as on the slowest of machines
    play_past(app, 5)
    dock = app.screen.subsurface(app.shell.layout.place("dock"))
    app.playback.playing, before = True, pygame.image.tobytes(dock, "RGB")
    app.shell.show_tab("Model")
    for _ in range(12):
        app.frames()
        is_whole = all(each.picture.width for panel in app.ui.panels for each in panel.in_view())
        assert is_whole or pygame.image.tobytes(dock, "RGB") == before
    assert is_whole and pygame.image.tobytes(dock, "RGB") != before


def test_a_drag_in_the_scene_leaves_the_panels_at_their_usual_pace(app, monkeypatch):
    shares, usual = [], app.ui.refresh

    def refresh(seconds, share=1.0, *rest):
        shares.append(share)
        usual(seconds, share, *rest)

    def rounds_while_moving():
        shares.clear()
        for k in range(24):
            app.move((9, 1 + k / 10))
        return sum(shares)

    monkeypatch.setattr(app.ui, "refresh", refresh)
    app.playback.playing = True
    app.key("W")
    hovering = rounds_while_moving()
    app.down()
    assert 2 < rounds_while_moving() < hovering / 4
    app.up()
    assert len(app.level.walls) == 1 and shares[-1] == 1


def test_a_paused_window_is_drawn_only_when_something_changes(app):
    pictures = []
    app.shell.on_drawn.append(lambda stage: pictures.append(pygame.image.tobytes(stage, "RGB")))
    settle(app)
    app.frames(3, 0.5)
    settle(app)
    app.workspace.redraw()
    app.frames()
    del pictures[:-1]
    app.frames(30)
    assert len(pictures) == 1
    app.workspace.view.arrows = True
    app.frames()
    app.workspace.camera.pan(5, 0)
    app.frames()
    app.playback.apply(lambda sim: sim.erase_people([0]))
    settle(app)
    assert len(set(pictures)) >= 4


def test_panels_that_are_drawn_in_parts_while_playing_match_a_whole_drawing(app, monkeypatch):
    monkeypatch.setattr("jostle_app.window.panel_pace.WIDGET_TIME", 0)
    app.playback.playing = True
    for key in ("Shift+D", "W", "A", "V", "F1", "Esc", "Shift+D"):
        app.key(key)
        until(app, lambda end=app.sim.steps + 20: app.sim.steps >= end)
    app.playback.playing = False
    settle(app)
    app.workspace.message.age = 1e3
    app.frames(2)
    in_parts = pygame.image.tobytes(app.screen, "RGB")
    app.workspace.repaint()
    app.frames(2)
    assert in_parts == pygame.image.tobytes(app.screen, "RGB")
