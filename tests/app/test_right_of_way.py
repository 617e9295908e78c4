"""Other threads stand still while the window draws a frame."""

import sys
import threading

import pytest

from jostle_app.workspace import right_of_way
from jostle_app.workspace.right_of_way import RightOfWay

pytestmark = pytest.mark.skipif(threading.gettrace() is not None, reason="a debugger is tracing")


def test_a_thread_waits_for_the_end_of_the_frame(monkeypatch):
    monkeypatch.setattr(right_of_way, "LONGEST_WAIT", 300)
    window, done = RightOfWay(), threading.Event()
    with window.over_new_threads():
        with window:
            thread = threading.Thread(target=lambda: done.set())
            thread.start()
            assert not done.wait(0.05)
        assert done.wait(300)
    assert threading.gettrace() is None and sys.gettrace() is None


def test_a_frame_may_itself_wait_for_a_thread():
    window, done = RightOfWay(), threading.Event()
    with window.over_new_threads(), window:
        threading.Thread(target=lambda: done.set()).start()
        assert done.wait(300)
