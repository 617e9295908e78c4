"""Only what has changed is drawn, at the display's own resolution."""

import pygame
import pytest

from jostle_app.render.damage import merged
from jostle_app.render.display_lists import DisplayLists
from jostle_app.window import screen


@pytest.fixture
def display(app, monkeypatch):
    """What the user sees: only the parts that were sent to it."""
    seen = app.screen.copy()

    def show(_, parts):
        seen.blits([(app.screen, part, part) for part in parts])

    monkeypatch.setattr(screen.Screen, "show", show)
    return seen


def test_drawing_only_what_changed_leaves_the_same_picture_as_drawing_all(app, display):
    def check():
        app.playback.playing = False
        app.frames()
        in_parts = pygame.image.tobytes(display, "RGB")
        app.workspace.redraw()
        app.frames(1, 0)
        assert in_parts == pygame.image.tobytes(app.screen, "RGB")
        app.playback.playing = True

    app.open("welcome")
    for key in ("Space", "A", "F1", "Esc", "Tab", "Tab", "Shift+D", "W", "+"):
        app.key(key)
        app.move((400, 300), pixels=True)
        app.move((500, 380), pixels=True)
        app.workspace.message.age = 1e3
        check()
    app.workspace.person = int(app.sim.ids[0])
    app.workspace.view.overlays |= {"density", "trails"}
    app.frames(4)
    check()
    app.drag((500, 300), (520, 310), button=3, pixels=True)
    check()
    app.playback.compare(["social-force"])
    app.frames(4)
    check()


def test_redrawing_around_a_new_wall_gives_the_whole_picture(app):
    app.open("wide-exit")
    app.key("W")
    left, bottom, right, top = app.sim.bounds
    app.drag((left + 1, bottom + 1), (left + 2, bottom + 2), (right - 3, top - 2))
    app.key("Enter")
    for key in ("Ctrl+Z", "Ctrl+Y"):
        app.key(key)
        in_parts = pygame.surfarray.array3d(app.screen).astype(int)
        app.key("Shift+G")
        app.key("Shift+G")
        canvas = app.shell.layout.canvas
        differences = abs(in_parts - pygame.surfarray.array3d(app.screen))
        assert differences[canvas.left : canvas.right, canvas.top : canvas.bottom].max() <= 2


def test_a_frame_of_a_small_crowd_sends_little_to_the_display(app, monkeypatch):
    sent = []
    app.open("dead-ahead")
    app.playback.playing = True
    app.frames(2)
    monkeypatch.setattr(screen.Screen, "show", lambda _, parts: sent.extend(parts))
    app.frames(10)
    assert 0 < sum(part.width * part.height for part in sent) < 10 * 1280 * 720 / 4


def test_merged_parts_cover_all_and_never_overlap():
    rects = [pygame.Rect(37 * k % 300, 53 * k % 200, 5 + k % 30, 9) for k in range(90)]
    parts = merged(rects)
    assert all(any(part.contains(rect) for part in parts) for rect in rects)
    assert all(len(part.collidelistall(parts)) == 1 for part in parts)


class DenseWindow:
    """A window with two pixels to a point, as SDL gives on a Retina display."""

    def __init__(self, window):
        self.get_surface, self.flip, self.id = window.get_surface, window.flip, window.id
        self.size = window.size[0] // 2, window.size[1] // 2


def test_a_dense_display_gets_a_finer_picture_and_the_mouse_still_hits(app, monkeypatch):
    app.resize((1600, 1000))
    monkeypatch.setattr(app.app._screen, "_window", DenseWindow(app.window))
    app.frames(3)
    assert app.workspace.theme.scale == 2 and app.shell.layout.scale == 1
    x, y = app.find("Play or pause").center
    for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
        app.post(kind, pos=(x // 2, y // 2), button=1)
    assert app.playback.playing


def test_what_is_drawn_from_display_lists_is_what_would_be_drawn_afresh(app, monkeypatch):
    def check():
        app.workspace.message.age = 1e3
        app.frames(2, 0)
        repeated = pygame.image.tobytes(app.screen, "RGB")
        with monkeypatch.context() as patch:
            patch.setattr(DisplayLists, "draw", lambda _, __, ___, ____, paint: paint())
            app.frames(1, 0)
        assert repeated == pygame.image.tobytes(app.screen, "RGB")

    app.open("fire-exit")
    app.move((500, 380), pixels=True)
    for key in ("Ctrl+A", "Right", "Q", "+", "Shift+D", "W", "C", "V", "Ctrl+Z", "Esc"):
        app.key(key)
        check()
    app.drag((500, 300), (540, 310), button=3, pixels=True)
    check()
    app.playback.step(70)
    check()
