"""A seeded monkey at the mouse and the keyboard."""

import random

import numpy as np
import pygame
import shapely

from jostle.level.schema import KINDS
from jostle_app.tools import TOOLS

START = """
version: 1
area: [[0, 0], [16, 0], [16, 12], [0, 12]]
walls: [{name: screen, points: [[9, 0], [9, 7]]}]
exits: [{name: east, polygon: [[15, 0], [16, 0], [16, 4], [15, 4]]}]
crowds: [{polygon: [[1, 1], [7, 1], [7, 7], [1, 7]], count: 30, exit: east}]
events: [{at: 1, close: east}, {at: 2, open: east}]
"""
KEYS = [
    *(tool.shortcut for tool in TOOLS),
    *"VVVVVVXX123.GQAF",
    *("Enter", "Esc", "Esc", "Backspace", "Delete", "Delete", "Left", "Up", "Space"),
    *(f"Ctrl+{letter}" for letter in "ZZZYCXVDR"),
]


def act(app, rng):
    """Queue one event. Clicks stay off the menus, where files are written and the app quits."""
    roll, (x, y) = rng.random(), app.ui.mouse
    canvas = app.shell.layout.canvas
    room = pygame.Rect(canvas.left, canvas.top, app.ui.rect.right - canvas.left, canvas.height)
    if roll < 0.42:
        far = rng.choice((3, 60, 400))
        to = pygame.Rect(x + rng.randint(-far, far), y + rng.randint(-far, far), 1, 1)
        app.move(to.clamp(room).topleft, pixels=True)
    elif roll < 0.78:
        button = min(app.ui.outside_buttons, default=rng.choice((1,) * 12 + (2, 3)))
        (app.up if app.ui.outside_buttons or app.ui.held else app.down)(button)
    elif roll < 0.80:
        app.wheel(rng.choice((-1, 1)))
    elif roll < 0.83:
        app.hold(*rng.choice(((), (), (), ("Shift",), ("Ctrl",))))
    elif app.ui.typing.field:
        app.type(rng.choice(("0", "2", "-3", "0.05", "1e9", "east", "é<", " ")))
    else:
        app.key(rng.choice(KEYS))


def test_5000_random_events_break_nothing_and_can_all_be_undone(app, monkeypatch):
    app.open(START)
    start, rng = app.sim.level, random.Random(1)
    app.move((8, 6))
    seen = set()
    for _ in range(5000):
        act(app, rng)
        sim = app.sim
        assert sim.level == app.workspace.document.level
        assert np.isfinite(sim.positions).all()
        floor = sim.walkable
        inside = sim.positions[
            shapely.contains_xy(floor.envelope, sim.positions) | bool(sim.level.area)
        ]
        assert shapely.intersects_xy(floor, inside).all()
        seen.update(kind for kind, _, _ in sim.level.each_item())
    assert seen == set(KINDS)
    while app.workspace.document.undo():
        pass
    assert app.workspace.document.level == app.sim.level == start
