"""The processes that compile side by side."""

import subprocess

import pytest

from jostle.precompile import workers
from jostle.precompile.workers import Order, Workers

ROUTES_ALONE = Order([], [])
EXTRA = """
def mark_and_fail():
    with open(__file__ + ".marks", "a") as file:
        file.write("x")
    raise OSError
"""


def given(orders, extra=None):
    team = Workers()
    team.give(orders, extra)
    return team


@pytest.mark.parametrize("forks", sorted({False, workers._CAN_FORK}))
def test_each_order_is_reported_and_the_extra_is_run_once_even_if_it_fails(
    forks, tmp_path, monkeypatch
):
    monkeypatch.setattr(workers, "_CAN_FORK", forks)
    monkeypatch.setattr(workers, "usable_cores", lambda: 3)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "extra.py").write_text(EXTRA)
    second = Order([], ["signs"])
    team = given([ROUTES_ALONE, second], "extra:mark_and_fail")
    team.wait_for(second, 0)
    assert team._heard == {"0 0\n": 3, "1 0\n": 3}
    assert (tmp_path / "extra.py.marks").read_text() == "x"
    team.close()


def test_they_end_by_themselves_if_whoever_started_them_goes_without_giving_orders():
    team = Workers()
    for process in team._processes:
        process.stdin.close()
        assert process.wait(120)
    team.close()


def test_closing_ends_them_and_any_wait():
    team = given([Order(None, [])])
    processes = [*team._processes]
    team.close()
    team.wait_for(Order(None, []), 5)
    assert processes and all(process.returncode for process in processes)


def test_nothing_is_waited_for_where_no_process_can_be_started(monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(subprocess, "Popen", refuse)
    team = given([ROUTES_ALONE])
    team.wait_for(ROUTES_ALONE, 0)
    assert team._news.closed
