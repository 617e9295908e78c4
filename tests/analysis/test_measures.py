import numpy as np
import pytest

import jostle
from jostle.analysis import measures as module
from jostle.analysis.measures import Measures

CORRIDOR = """
version: 1
model: {terms: [drive]}
area: [[0, 0], [10, 0], [10, 4], [0, 4]]
exits: [{polygon: [[9, 0], [10, 0], [10, 4], [9, 4]]}]
crowds: [{positions: [[1, 1], [2, 1], [3, 1], [3, 3]], speed: 1, velocity: [1, 0]}]
"""


def run(sim, steps, measures=None):
    measures = (measures or Measures()).after(sim)
    for _ in range(steps):
        sim.step()
        measures = measures.after(sim)
    return measures


def corridor(**lists):
    sim = jostle.Simulation(jostle.loads(CORRIDOR))
    sim.add(**lists)
    return sim


def test_a_line_counts_those_between_its_ends_and_gives_their_flow():
    measures = run(corridor(lines=[{"points": [[5, 0], [5, 2]]}]), 450)
    (line,) = measures.lines
    assert (line.name, line.people) == ("line 1", 3)
    assert (line.first, line.last, line.flow) == pytest.approx((2, 4, 1), abs=0.03)
    assert measures.flows(line)[-1] == pytest.approx(3 / module.FLOW_TIME)


def test_a_line_on_the_edge_of_an_exit_counts_those_who_leave():
    sim = corridor(lines=[{"points": [[9, 4], [9, 0]]}])
    measures = run(sim, 850)
    assert measures.lines[0].people == sim.exited == 4
    assert measures.remaining[[0, -1]].tolist() == [4, 0]


def test_nobody_is_counted_twice_or_for_being_carried_over():
    sim = corridor(lines=[{"points": [[3.5, 0], [3.5, 4]]}])
    measures = run(sim, 100)
    assert measures.lines[0].people == 2
    sim.move_person(3, (3.2, 3))
    sim.move_person(0, (6, 2))
    assert run(sim, 200, measures).lines[0].people == 3


def test_a_zone_divides_by_the_floor_it_covers():
    sim = corridor(
        zones=[{"name": "start", "polygon": [[-5, 0], [4, 0], [4, 2], [-5, 2]]}],
        obstacles=[{"polygon": [[0, 0], [0.5, 0], [0.5, 2], [0, 2]]}],
    )
    measures = run(sim, 400)
    (zone,) = measures.zones
    assert (zone.peak_density, zone.mean_speed) == pytest.approx((3 / 7, 1), abs=0.01)
    assert zone.mean_density == pytest.approx(2 / 7, abs=0.02)
    densities, speeds = measures.densities_and_speeds(zone)
    assert densities[-1] == 0 and np.isnan(speeds[-1])


def test_the_history_stays_short_and_covers_the_whole_run(monkeypatch):
    monkeypatch.setattr(module, "MOST_SAMPLES", 8)
    times = run(corridor(), 800).times
    assert times[0] == 0 and times[-1] >= 6 and len(times) <= 8
    assert np.ptp(np.diff(times)) < 1e-9
