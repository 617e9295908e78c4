import math

import numpy as np
import pytest

import jostle
from engine.making import EVERY_PRESET, box, level, room, run_out
from jostle.model.catalogue import resolve

every_model = pytest.mark.parametrize("model", jostle.models())
# At its published 1 m/s², the Hirai-Tarui push is far weaker than a big group's cohesion.
SOURCES = [
    (name, 40 if name == "hirai-tarui:published" else 1)
    for name in EVERY_PRESET
    if any(term.name == "panic" for term in resolve(name).terms)
]
WALKER = {"positions": [[2, 2]]}


def path_of(sim, limit):
    path = []
    while not sim.done and sim.time < limit:
        path.append(sim.positions[0])
        sim.step(10)
    return np.array(path)


@every_model
def test_a_sign_leads_to_the_far_door(model):
    exits = [{"polygon": box(13, 1, 14, 3)}, {"polygon": box(13, 9, 14, 11)}]
    signs = [{"position": [11, 9], "facing": 215}]
    sim = jostle.Simulation(room(14, 12, exits=exits, crowds=[WALKER], signs=signs), model)
    assert path_of(sim, 40)[-1, 1] > 8 and sim.done


@every_model
def test_no_ring_of_signs_holds_anyone(model):
    signs = [{"position": p, "cone": 360} for p in ([1, 1], [5, 0], [8, 3], [5, 6], [1, 5], [4, 3])]
    crowds = [WALKER, {"positions": [[6, 4]], "velocity": [-1, 0], "speed": 0.6}]
    choice = {"name": model, "set": {"senses.field_of_view": 360}}
    sim = jostle.Simulation(room(12, 6, crowds=crowds, signs=signs, dt=0.02), choice)
    assert run_out(sim, 160).done


def test_the_pull_of_a_sign_follows_its_equation():
    crowds = [{**WALKER, "velocity": [0.9, 0.3], "speed": 1.1}]
    sim = jostle.Simulation(room(crowds=crowds, signs=[{"position": [6, 5], "facing": 200}]))
    u, v, e = np.array([0.8, 0.6]), sim.velocities[0], sim.plan().intent.direction[0]
    speed = math.hypot(*v)
    pull = 2 * 1.1 / 1.34 * (1 - v @ u / (1.25 * 1.1)) * u
    turn = 6 * (speed * u - v - speed * (e - (e @ u) * u) / 2)
    assert sim.forces()["sign"][0] / sim.masses[0] == pytest.approx(pull + turn)


def seen_from_both_sides(thickness, **sign):
    crowds = [
        {"positions": [[-3, 1]], "velocity": [1, 0]},
        {"positions": [[3, 1]], "velocity": [-1, 0]},
    ]
    walls = [{"points": [[0, -9], [0, 9]], "thickness": thickness}]
    sim = jostle.Simulation(level(crowds=crowds, walls=walls, signs=[sign]))
    assert (sim.forces()["sign"].any(axis=1) == (sim.signs_seen == 0)).all()
    return (sim.signs_seen == 0).tolist()


@pytest.mark.parametrize("thickness", [0, 0.1, 0.6])
def test_a_sign_in_a_wall_shows_only_on_the_side_it_faces(thickness):
    assert seen_from_both_sides(thickness, position=[0, 0], facing=180, cone=360) == [True, False]
    assert seen_from_both_sides(thickness, position=[0, 0], facing=20, cone=360) == [False, True]


@pytest.mark.parametrize("x", [0.01, 0.02, 1])
def test_a_sign_does_not_show_through_a_thin_wall(x):
    assert seen_from_both_sides(0.02, position=[x, 0], facing=180, cone=360) == [False, True]


def test_a_sign_on_the_outer_wall_shows():
    signs = [{"position": [6, 6], "facing": 250}]
    assert jostle.Simulation(room(crowds=[WALKER], signs=signs)).signs_seen[0] == 0


@pytest.mark.parametrize(
    "sign",
    [{"position": [1, 2]}, {"position": [6, 2]}, {"position": [6, 2], "facing": 180, "range": 3}],
    ids=["behind the walker", "turned away", "out of range"],
)
def test_a_sign_that_is_not_seen_does_nothing(sign):
    sim = jostle.Simulation(room(crowds=[WALKER], signs=[sign]))
    assert not sim.forces()["sign"].any() and not sim.signs_known.any()


@pytest.mark.parametrize(("model", "strength"), SOURCES)
@pytest.mark.parametrize("exits", [[], [{"polygon": box(59, 0, 60, 40)}]], ids=["idle", "leaving"])
def test_a_dropped_source_scatters_a_crowd(model, strength, exits):
    crowds = [{"polygon": box(15, 15, 25, 25), "count": 60}]
    calm = jostle.Simulation(room(60, 40, crowds=crowds, exits=exits), model)
    calm.step(50)
    centre, frightened = calm.positions.mean(axis=0), calm.copy()
    frightened.add(panic=[{"position": centre.tolist(), "strength": strength}])
    near = []
    for sim in (calm, frightened):
        sim.step(300)
        near.append((np.linalg.norm(sim.positions - centre, axis=1) < 3.5).sum())
    assert near[0] >= 5 and near[1] <= near[0] / 3


@every_model
def test_a_source_by_the_only_door_holds_nobody_for_ever(model):
    panic = [{"position": [12, 1.5], "strength": 3}]
    sim = jostle.Simulation(room(14, 3, crowds=[WALKER], panic=panic), model)
    assert not run_out(sim, 15).done and run_out(sim, 60).done


def test_panic_follows_its_equation_and_stops_at_walls():
    crowds = [{"positions": [[3, 4], [-3, 0], [0, 9]], "speed": 0}]
    panic = [{"position": [0, 0], "strength": 0.5}, {"position": [1, 4], "start": 5}]
    walls = [{"points": [[-0.02, -2], [-0.02, 2]], "thickness": 0}]
    sim = jostle.Simulation(level(crowds=crowds, panic=panic, walls=walls))
    push = 12 * 0.5 * (1 - 5 / 8) * np.array([[0.6, 0.8], [0, 0], [0, 0]])
    np.testing.assert_allclose(sim.forces()["panic"] / sim.masses[:, None], push)


def test_fear_spreads_hurries_and_fades():
    row = [{"positions": [[x, 0] for x in range(5)], "delay": 1000}, {"positions": [[0, 1]]}]
    panic = [{"name": "bang", "position": [0, 0.5], "radius": 0.8}]
    sim = jostle.Simulation(level(crowds=row, panic=panic, dt=0.05), {"terms": []})
    sim.step(100)
    assert (np.diff(sim.fear[:5]) < 0).all() and sim.fear[4] > 0.3
    assert sim.desired_speeds[5] == pytest.approx(2 * 1.34, rel=0.01)
    sim.remove("bang")
    sim.step(800)
    assert not sim.fear.any()
