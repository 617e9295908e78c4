"""Other threads stand still while the window draws a frame."""

import sys
import threading
from types import SimpleNamespace

import pytest

from jostle_app.workspace import frame_priority
from jostle_app.workspace.frame_priority import FramePriority

pytestmark = pytest.mark.skipif(threading.gettrace() is not None, reason="a debugger is tracing")


def test_a_thread_waits_for_the_end_of_the_frame(monkeypatch):
    monkeypatch.setattr(frame_priority, "LONGEST_WAIT", 300)
    window, done = FramePriority(), threading.Event()
    with window.over_new_threads():
        with window:
            thread = threading.Thread(target=lambda: done.set())
            thread.start()
            assert not done.wait(0.05)
        assert done.wait(300)
    assert threading.gettrace() is None and sys.gettrace() is None


def test_a_frame_may_itself_wait_for_a_thread():
    window, done = FramePriority(), threading.Event()
    with window.over_new_threads(), window:
        threading.Thread(target=lambda: done.set()).start()
        assert done.wait(300)


def test_the_window_rests_for_half_as_long_as_it_held_a_thread_up(monkeypatch):
    now = [1.0]
    monkeypatch.setattr(frame_priority, "LONGEST_WAIT", 300)
    monkeypatch.setattr(frame_priority, "time", SimpleNamespace(perf_counter=lambda: now[0]))
    window = FramePriority()
    with window.over_new_threads(), window:
        now[0] = 2.0
        thread = threading.Thread(target=lambda: None)
        thread.start()
        while not window._held_since:
            thread.join(0.001)
        now[0] = 5.0
    assert window.rest == 1.5
    thread.join()
    with window:
        now[0] = 9.0
    assert window.rest == 0
