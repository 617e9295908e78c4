"""Each term against the slope of its potential, and the model in whole levels."""

import numpy as np
import pytest

import jostle
from engine.making import box, distances, level, room, run_out
from jostle.model.catalogue import resolve

CROWD = {"polygon": box(0, 0, 6, 4), "count": 20, "velocity": [0.4, -0.3]}


def accelerations(sim, term):
    return sim.forces()[term] / sim.masses[:, None]


def downhill(potential, points, step=1e-5):
    slopes = [
        potential(points - step * axis) - potential(points + step * axis) for axis in np.eye(2)
    ]
    return np.transpose(slopes) / (2 * step)


def values(sim, name):
    return next(term.p for term in sim.model.terms if term.name == name)


def test_people_and_damping():
    sim = jostle.Simulation(
        room(crowds=[CROWD]), {"name": "morse:normal", "set": {"person.cutoff": 30}}
    )
    p, at = values(sim, "person"), sim.positions

    def potential(points):
        apart = np.linalg.norm(points[:, None] - at, axis=2) + 1e9 * np.eye(len(at))
        return (p.strength * np.exp(-apart / p.range)).sum(axis=1)

    np.testing.assert_allclose(accelerations(sim, "person"), downhill(potential, at), atol=1e-4)
    np.testing.assert_allclose(accelerations(sim, "damping"), -2 * sim.velocities)


def test_walls_are_rows_of_points_whose_range_includes_the_persons():
    changes = {"wall.cutoff": 20, "wall.spacing": 0.5, "wall.range": 0.1, "person.range": 0.3}
    sim = jostle.Simulation(room(crowds=[CROWD]), {"name": "morse:published", "set": changes})
    row = [(x, y) for x in np.arange(0.25, 10, 0.5) for y in (0, 6)]
    row += [(x, y) for y in np.arange(0.25, 6, 0.5) for x in (0, 10)]

    def potential(points):
        apart = np.linalg.norm(points[:, None] - row, axis=2)
        return (values(sim, "wall").strength * np.exp(-apart / (0.1 + 0.3))).sum(axis=1)

    expected = downhill(potential, sim.positions)
    np.testing.assert_allclose(accelerations(sim, "wall"), expected, atol=1e-5)


def test_the_walls_own_person_range_wins_once_it_is_set():
    changes = {"wall.person_range": 0.5, "person.range": 0.3}
    terms = resolve(jostle.ModelChoice(name="morse", set=changes)).terms
    assert next(term for term in terms if term.name == "wall").values["person_range"] == 0.5


def test_a_wall_is_as_strong_however_finely_it_is_drawn():
    fine = [[x, 0] for x in np.linspace(0, 10, 301)] + [[10, 6], [0, 6]]
    crowds = [{"positions": [[5, 0.5]]}]
    sims = [
        jostle.Simulation(room(crowds=crowds, **k), "morse:normal") for k in ({}, {"area": fine})
    ]
    np.testing.assert_allclose(*(accelerations(sim, "wall") for sim in sims), atol=2e-3)


def test_the_wells_of_all_open_exits_add_up():
    exits = [{"polygon": box(x, -9, x + 1, 9), "open": x != 20} for x in (-5, 9, 20)]
    choice = {"name": "morse:published", "set": {"goal.range": 5, "goal.strength": 10}}
    sim = jostle.Simulation(level(exits=exits, crowds=[CROWD]), choice)

    def potential(points):
        return -10 * (np.exp(-(points[:, 0] + 4) / 5) + np.exp(-(9 - points[:, 0]) / 5))

    expected = downhill(potential, sim.positions)
    np.testing.assert_allclose(accelerations(sim, "goal"), expected, atol=1e-6)


@pytest.mark.parametrize(("preset", "leaves"), [("published", False), ("tuned", True)])
def test_only_the_straight_well_has_traps(preset, leaves):
    cup = {"points": [[3, 1], [6, 1], [6, 5], [3, 5]]}
    trap = room(walls=[cup], crowds=[{"positions": [[5, 3.2]]}])
    assert run_out(jostle.Simulation(trap, f"morse:{preset}"), 15).done == leaves


@pytest.mark.parametrize("name", ["morse-room-normal", "morse-room-emergency"])
def test_the_room_empties_and_people_rest_apart_around_the_goal(name):
    sim = jostle.Simulation(jostle.load(name).model_copy(update={"dt": 0.025}))
    sim.step(2800)
    assert np.linalg.norm(sim.positions - [22, 8], axis=1).max() < 5
    assert distances(sim.positions).min() > 0.4 and np.abs(sim.velocities).max() < 0.1
