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


def test_frames_that_leave_no_time_between_them_hold_nobody_up(monkeypatch):
    clock = iter([1.0, 1.018, 1.0181, 1.036])
    monkeypatch.setattr(frame_priority, "LONGEST_WAIT", 300)
    monkeypatch.setattr(frame_priority, "time", SimpleNamespace(perf_counter=lambda: next(clock)))
    window, done = FramePriority(), threading.Event()
    with window:
        pass
    with window.over_new_threads(), window:
        threading.Thread(target=lambda: done.set()).start()
        assert done.wait(100)
