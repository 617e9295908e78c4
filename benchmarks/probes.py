"""The measurements of `against_release.py`. Each runs in a process of its own, on either version.

    python benchmarks/probes.py NAME [ARGUMENT ...]

It prints its figures as JSON. Only the public API is used, and the few parts of the window that
`window_parts` finds.
"""

import atexit
import contextlib
import functools
import gc
import json
import os
import statistics
import sys
import time
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import find_spec

FRAME = 1 / 60  # seconds


def window_parts():
    """`open_window`, `App`, `Playback` and `Workspace`, wherever this version keeps them."""
    is_layered = find_spec("jostle_app.workspace") is not None
    home = "jostle_app.workspace" if is_layered else "jostle_app.window"
    return (
        import_module("jostle_app" + ".window" * is_layered + ".display").open_window,
        import_module("jostle_app.window.app").App,
        import_module(f"{home}.playback").Playback,
        import_module(f"{home}.workspace").Workspace,
    )


def after_import(name, change):
    """Importing it here would do the start's work in another order than the command does."""
    usual = SourceFileLoader.exec_module

    def run(loader, module):
        usual(loader, module)
        if module.__name__ == name:
            change(module)

    SourceFileLoader.exec_module = run


def start(began, until):
    """Seconds from the command to drawing, to a moving crowd, and to every model being ready."""
    times = {}

    def frame(app, seconds, usual):
        usual(app, seconds)
        sim, warmer = app.workspace.sim, app.shell.warmer
        is_moving = sim.steps > 0 and len(sim.ids) > 0
        is_ready = not warmer._cold
        stages = {"drawing": True, "moving": is_moving, "ready": is_moving and is_ready}
        for stage in (stage for stage, is_reached in stages.items() if is_reached):
            times.setdefault(stage, time.time() - float(began))
        app.shell.running = until not in times

    def watch_frames(module):
        module.App.frame = functools.partialmethod(frame, usual=module.App.frame)

    after_import("jostle_app.window.app", watch_frames)
    with contextlib.suppress(SystemExit):
        import_module("jostle_app.cli.main").main([])
    return times


def warm():
    import jostle

    jostle.warm_up()
    return {}


def open_app(level, model=None):
    import jostle

    open_window, app_class, playback_class, workspace_class = window_parts()
    window = open_window()
    window.size = (1600, 900)
    sim = jostle.Simulation(level, model)
    sim.step(2)
    app = app_class(window, workspace_class(playback_class(sim)))
    app.shell.on_start.clear()  # every model is warm already
    app.frame(FRAME)
    return app


def watch(app, seconds, before_frame=lambda elapsed: None, lead_in=1.5):
    """Run the real loop. `before_frame` is told the seconds since the end of the lead-in."""
    usual, work, drawn, marks = app.frame, [], [], []
    app.shell.on_drawn.append(lambda _: drawn.append(None))
    gc.freeze()
    began = time.perf_counter() + lead_in

    def frame(since_last):
        before, count = time.perf_counter(), len(drawn)
        before_frame(before - began)
        usual(since_last)
        if before >= began:
            work.extend([1000 * (time.perf_counter() - before)] * (len(drawn) > count))
            marks.append((time.perf_counter(), time.process_time(), app.workspace.sim.time))
        app.shell.running = before < began + seconds

    app.frame = frame
    app.run()
    assert not app.guard.faults, app.guard.faults
    wall, processor, simulated = (b - a for a, b in zip(marks[0], marks[-1], strict=True))
    return {
        "rate": max(len(work) - 1, 0) / wall,
        "speed": simulated / wall,
        "core": 100 * processor / wall,
        "median": statistics.median(work or [0]),
        "longest": max(work, default=0),
    }


def paused():
    import jostle

    app = open_app(jostle.load("welcome"))
    app.workspace.playback.playing = False
    return watch(app, 4, lead_in=2)


def play(count, model, panning=""):
    from scenes import hall

    app = open_app(hall(int(count)), model)
    camera = app.workspace.camera
    return watch(app, 4, lambda elapsed: panning and camera.pan(2 if elapsed % 2 < 1 else -2, 0))


def wall(watched=""):
    """Five walls are dragged out with the mouse. The figure is the median of each one's worst."""
    import numpy as np
    import pygame
    from reroute import floor_plan

    import jostle

    level = floor_plan(3, "nearest")
    if watched:
        level = jostle.loads(jostle.dumps(level) + "lines: [{points: [[40, 1], [40, 49]]}]\n")
    app = open_app(level)
    workspace, usual, script, frames = app.workspace, app.frame, [], []
    app.shell.action("Wall").run()
    if watched:
        workspace.person = 1000
    app.frame(FRAME)
    for x in np.arange(11.5, 24, 2.5):
        path = workspace.camera.to_screen(np.linspace((x, 12), (x + 3, 22), 15))
        pixels = list(map(tuple, (path + workspace.panes[0].topleft).astype(int).tolist()))
        script += [
            pygame.Event(pygame.MOUSEBUTTONDOWN, pos=pixels[0], button=1),
            *(pygame.Event(pygame.MOUSEMOTION, pos=pixel, rel=(0, 0)) for pixel in pixels),
            pygame.Event(pygame.MOUSEBUTTONUP, pos=pixels[-1], button=1),
            *[None] * 33,
        ]
    script = [None] * 50 + script

    def frame(seconds):
        if event := script[len(frames)]:
            pygame.event.post(event)
        if watched:
            app.shell.show_tab("Person")
        before = time.perf_counter()
        usual(seconds)
        frames.append(1000 * (time.perf_counter() - before))
        app.shell.running = len(frames) < len(script)

    app.frame = frame
    gc.freeze()
    app.run()
    assert len(workspace.sim.level.walls) == len(level.walls) + 5 and not app.guard.faults
    return {"longest": float(np.median(np.reshape(frames[50:], (5, -1)).max(axis=1)))}


def step(count, model, a_call=""):
    """For each line that it reads, the milliseconds a step over the same stretch of a run."""
    from scenes import hall

    import jostle

    sim = jostle.Simulation(hall(int(count)), model)
    sim.step(100)
    start, steps = sim.snapshot(), 400 if int(count) < 1000 else 40
    each = int(a_call or steps)
    for _ in sys.stdin:
        sim.restore(start)
        began = time.perf_counter()
        for _ in range(steps // each):
            sim.step(each)
        print(1000 * (time.perf_counter() - began) / steps, flush=True)
    return {}


def jupedsim(model):
    """Its milliseconds a step in the hall, under the counterpart of one of our models."""
    from against_jupedsim import PAIRS, twin_of
    from scenes import hall
    from timing import seconds_per_step

    import jostle

    _, theirs, person, *_ = next(pair for pair in PAIRS if pair[0] == model)
    twin = twin_of(jostle.Simulation(hall(10_000), model), theirs, person)
    return {"step": 1000 * seconds_per_step(twin.iterate, steps=3, rounds=5)[0]}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])), flush=True)
    if sys.argv[1] == "start":  # it need not wait for whatever is still being loaded
        import multiprocessing

        for child in multiprocessing.active_children():
            child.terminate()
        atexit._run_exitfuncs()
        os._exit(0)
