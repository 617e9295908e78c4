import csv
import sqlite3
from contextlib import closing

import numpy as np
import pedpy
import pytest

import jostle
from jostle.analysis.measures import Measures

# A door in survey coordinates, someone shut in, and a pillar that is taken away.
EAST, NORTH = 690_000, 5_330_000
LEVEL = """
version: 1
area: [[690000, 5330000], [690012, 5330000], [690012, 5330006], [690000, 5330006]]
walls:
  - {points: [[690001, 5330000], [690001, 5330006]], thickness: 0}
  - {points: [[690007, 5330000], [690007, 5330002.3]]}
  - {points: [[690007, 5330003.7], [690007, 5330006]]}
obstacles: [{name: pillar, circle: [690009, 5330003], radius: 0.5}]
exits: [{polygon: [[690011, 5330000], [690012, 5330000], [690012, 5330006], [690011, 5330006]]}]
lines: [{name: door, points: [[690007, 5330002], [690007, 5330004]]}]
crowds:
  - polygon: [[690001, 5330000], [690005, 5330000], [690005, 5330006], [690001, 5330006]]
    count: 25
  - {positions: [[690000.5, 5330003]]}
events: [{at: 1, remove: pillar}]
"""


def record(path, level=LEVEL, until=None, **options):
    sim = jostle.Simulation(jostle.loads(level))
    with jostle.Recorder(sim, path, **options) as recorder:
        jostle.run(sim, until, recorder.capture)
    return sim


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """One run in every format, and what its counting line and a watcher at the door saw."""
    folder, sim, passed = tmp_path_factory.mktemp("run"), jostle.Simulation(jostle.loads(LEVEL)), {}
    recorders = [jostle.Recorder(sim, folder / f"run.{end}") for end in ("sqlite", "txt", "csv")]
    measures = Measures().after(sim)
    while sim.exited < 25 and sim.time < 100:
        sim.step()
        measures = measures.after(sim)
        for person in sim.ids[sim.positions[:, 0] > EAST + 7]:
            passed.setdefault(person, sim.time)
        for recorder in recorders:
            recorder.capture(sim)
    for recorder in recorders:
        recorder.close()
    return folder, passed, measures.lines[0]


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("run.sqlite", pedpy.load_trajectory_from_jupedsim_sqlite),
        ("run.txt", pedpy.load_trajectory_from_txt),
    ],
)
def test_pedpy_sees_the_same_crossings_and_all_on_the_floor(written, name, load):
    folder, passed, counted = written
    data = load(trajectory_file=folder / name)
    area = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=folder / "run.sqlite")
    assert pedpy.is_trajectory_valid(traj_data=data, walkable_area=area)
    assert 70 < area.area < 71.7  # the walls are still there
    line = pedpy.MeasurementLine([(EAST + 7, NORTH + 2), (EAST + 7, NORTH + 4)])
    _, crossings = pedpy.compute_n_t(traj_data=data, measurement_line=line)
    times = dict(zip(crossings["id"], crossings["frame"] / data.frame_rate, strict=True))
    assert times == pytest.approx(passed, abs=0.05)
    ours = counted.people, counted.first, counted.last
    assert (len(times), min(times.values()), max(times.values())) == pytest.approx(ours, abs=0.05)


def test_every_format_reads_back_the_same(written):
    first, *others = (jostle.read_recording(path) for path in written[0].iterdir())
    for other in others:
        assert other.frame_rate == first.frame_rate == 25
        assert np.abs(other.positions - first.positions).max() < 1e-4


def test_people_who_leave_open_ground_are_still_in_the_area(tmp_path):
    level = "version: 1\nmodel: {terms: []}\ncrowds: [{positions: [[0, 0]], velocity: [1.5, 0]}]"
    record(tmp_path / "run.sqlite", level + "\ndt: 0.5", until=100)
    data = pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=tmp_path / "run.sqlite")
    area = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=tmp_path / "run.sqlite")
    assert pedpy.is_trajectory_valid(traj_data=data, walkable_area=area)


def test_forces_are_written_across_a_change_of_model(tmp_path):
    change = "{at: 0.1, model: {terms: [{use: drive, name: '=SUM(1,2)'}]}}"
    level = LEVEL.replace("{at: 1, remove: pillar}", change)
    sim = record(tmp_path / "run.csv", level, until=0.2, forces=True)
    with (tmp_path / "run.csv").open() as file:
        first, *_, last = csv.DictReader(file)
    assert float(first["fx__SUM_1_2_"]) == float(last["fx_drive"]) == 0
    assert float(first["fx_drive"]) > 0
    record(tmp_path / "run.sqlite", level, until=0.2, forces=True)
    with closing(sqlite3.connect(tmp_path / "run.sqlite")) as database:
        rows = database.execute("SELECT term, fx FROM forces WHERE frame = 5 AND id = 0")
        assert dict(rows) == {term: force[0, 0] for term, force in sim.forces().items()}
