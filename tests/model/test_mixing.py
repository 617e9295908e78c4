"""Any term in any model, and what models with no desired speed of their own must still do."""

import numpy as np
import pytest

import jostle
from engine.making import box, checked_steps, level, room, run_out
from jostle.model.library import term_keys


@pytest.mark.parametrize("model", jostle.models())
def test_every_term_mixes_into_every_model(model):
    crowds = [{"polygon": box(0, 0, 4, 4), "count": 20, "velocity": [1, 0.2]}]
    items = {"signs": [{"position": [7, 2], "facing": 180}], "panic": [{"position": [1, 1]}]}
    sim = jostle.Simulation(room(crowds=crowds, **items), model)
    sim.step(5)
    for key in term_keys():
        mixed = sim.copy()
        mixed.set_model({"name": model, "add": [{"use": key, "name": "guest"}]})
        assert list(mixed.forces())[-2:] == ["guest", "constraint"]
        checked_steps(mixed, 1)


@pytest.mark.parametrize("model", ["morse", "steering"])
class TestTuned:
    def test_people_keep_their_own_speed_far_from_the_goal(self, model):
        x, y = 5e5, 5.6e6
        crowds = [{"positions": [[x + 5, y + 10 * v]], "speed": v} for v in (0.5, 1.34, 3)]
        exits = [{"polygon": box(x + 698, y + 390, x + 700, y + 400)}]
        site = level(area=box(x, y, x + 700, y + 400), exits=exits, crowds=crowds)
        sim = jostle.Simulation(site, model)
        start = sim.positions
        sim.step(1050)
        walked = np.linalg.norm(sim.positions - start, axis=1)
        np.testing.assert_allclose(walked, [5, 13.4, 30], rtol=0.05)

    def test_people_wait_and_visit_waypoints(self, model):
        stop = {"name": "stop", "position": [3, 5], "radius": 0.4, "wait": 3}
        crowd = {"positions": [[1, 1]], "delay": 2, "waypoints": ["stop"]}
        sim = jostle.Simulation(room(waypoints=[stop], crowds=[crowd]), model)
        assert np.linalg.norm(run_out(sim, 1.8).positions - [1, 1]) < 0.05
        assert np.linalg.norm(run_out(sim, 7.5).positions - [3, 5]) < 0.5
        assert run_out(sim, 16).done

    def test_the_slowest_pass_the_narrowest_door(self, model):
        walls = [{"points": [[2, y], [2, y + 2.75]], "thickness": 0.3} for y in (0, 3.25)]
        crowds = [{"positions": [[1, 3.5]], "speed": 0.2}]
        assert run_out(jostle.Simulation(room(4, walls=walls, crowds=crowds), model), 20).done

    def test_panic_scatters_a_standing_crowd(self, model):
        crowd = {"polygon": box(-3, -3, 3, 3), "count": 40, "speed": 0}
        sim = jostle.Simulation(level(crowds=[crowd], panic=[{"position": [0, 0]}]), model)
        assert np.linalg.norm(run_out(sim, 3).positions, axis=1).min() > 3
