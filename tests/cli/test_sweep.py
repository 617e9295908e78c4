import csv
import os
import statistics
from pathlib import Path

import pytest

import jostle
from jostle.sweep.cases import every_case, parse_seeds, parse_values
from jostle.sweep.workers import on_this_machine

ROOM = """\
version: 1
dt: 0.05
area: [[0, 0], [6, 0], [6, 2], [0, 2]]
exits: [{polygon: [[5, 0], [6, 0], [6, 2], [5, 2]]}]
crowds: [{polygon: [[0, 0], [2, 0], [2, 2], [0, 2]], count: 3}]
"""


def rows():
    with Path("room-sweep.csv").open() as file:
        return list(csv.DictReader(file))


def alone(seed):
    return jostle.run(jostle.Simulation(jostle.loads(ROOM), seed=seed)).time


def test_ranges():
    assert [parse_seeds(text) for text in ("3", "4-5", "9,1")] == [[1, 2, 3], [4, 5], [9, 1]]
    assert parse_values("dt=0.1:0.3:0.1") == ("dt", [0.1, 0.2, 0.3])


def test_values_reach_the_model_and_the_level():
    values = {"person.strength": [0.4], "crowds[0].speed": [2], "dt": [0.02]}
    (case,) = every_case(["gcfm"], values, [7])
    level = case.applied_to(jostle.loads(ROOM))
    assert (level.model.name, level.model.set) == ("gcfm", {"person.strength": 0.4})
    assert (level.crowds[0].speed, level.dt, level.seed) == (2, 0.02, 7)


def test_a_sweep_survives_failures_and_resumes(cli):
    Path("room.yaml").write_text(ROOM)
    line = "sweep room.yaml --seeds 2 --set crowds[0].count=3,500 --workers 1"
    result = cli(line)
    times = [alone(1), alone(2)]
    assert result.status == 1
    assert [row["status"] for row in rows()] == ["done", "done", "failed", "failed"]
    assert [float(row["time"]) for row in rows()[:2]] == times
    assert f"{statistics.mean(times):.2f} ± {statistics.stdev(times):.2f}" in result.out

    # As if killed while writing the second row; the first is marked to show that it is kept.
    header, first, second, *_ = Path("room-sweep.csv").read_text().splitlines(keepends=True)
    Path("room-sweep.csv").write_text(header + first.replace(str(times[0]), "99.0") + second[:20])
    assert cli(line.replace(",500", "")).status == 0
    assert [float(row["time"]) for row in rows()] == [99, times[1]]

    Path("room.yaml").write_text(ROOM.replace("0.05", "0.02"))
    assert "--restart" in cli(line).err
    assert len(rows()) == 2


class Fatal:
    """Ends the process that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_worker_that_dies_costs_only_its_own_run():
    results = [result for _, result in on_this_machine(dict, [{"a": "1"}, Fatal(), {"a": "2"}], 1)]
    assert [results[0], results[1]["status"], results[2]] == [{"a": "1"}, "failed", {"a": "2"}]


def test_a_cluster_gives_the_same_results(cli):
    distributed = pytest.importorskip("distributed")
    Path("room.yaml").write_text(ROOM)
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
        assert cli(f"sweep room.yaml --seeds 2 --scheduler {cluster.scheduler_address}").status == 0
    assert [float(row["time"]) for row in rows()] == [alone(1), alone(2)]
