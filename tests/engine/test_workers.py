"""The processes that compile side by side."""

import subprocess

import pytest

from jostle.precompile import workers
from jostle.precompile.workers import Order, Workers

ROUTES_ALONE = Order([], [])
EXTRAS = """
def fail():
    raise OSError

def mark():
    with open(__file__ + ".marks", "a") as file:
        file.write("x")
"""


@pytest.mark.parametrize("forks", sorted({False, workers._CAN_FORK}))
def test_each_order_is_reported_and_an_extra_is_run_once_whatever_failed_before(
    forks, tmp_path, monkeypatch
):
    monkeypatch.setattr(workers, "_CAN_FORK", forks)
    monkeypatch.setattr(workers, "usable_cores", lambda: 3)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "extras.py").write_text(EXTRAS)
    second = Order([], ["signs"])
    team = Workers([ROUTES_ALONE, second], ["extras:fail", "extras:mark"])
    team.wait_for(second, 0)
    assert team._heard == {"0 0\n": 3, "1 0\n": 3}
    assert (tmp_path / "extras.py.marks").read_text() == "x"
    team.close()


def test_closing_ends_them_and_any_wait():
    team = Workers([Order(None, [])])
    processes = [*team._processes]
    team.close()
    team.wait_for(Order(None, []), 5)
    assert processes and all(process.returncode for process in processes)


def test_nothing_is_waited_for_where_no_process_can_be_started(monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(subprocess, "Popen", refuse)
    team = Workers([ROUTES_ALONE])
    team.wait_for(ROUTES_ALONE, 0)
    assert team._news.closed
