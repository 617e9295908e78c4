"""The six guarantees, under every model, in random levels and with random parameters."""

import hashlib

import numba
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import jostle
from engine.making import EVERY_PRESET, box, checked_steps, distances, level, room
from jostle.model.catalogue import resolve
from jostle.step import batches, integration
from jostle.step.step import Steppers

seeds = st.integers(0, 2**32)
few = settings(max_examples=3)


def cluttered(seed, speed=1.34, **keys):
    rng = np.random.default_rng(seed)

    def points(count):
        return rng.uniform((0.5, 0.2), (8, 5.8), (count, 2)).tolist()

    crowd = {"speed": speed, "velocity": [speed / 2, speed / 3], "mass": {"mean": 70, "sd": 15}}
    return room(
        walls=[{"points": points(2), "thickness": t} for t in (0, 0.02, 0.3)],
        obstacles=[{"polygon": points(4)}, {"circle": points(1)[0], "radius": 0.4}],
        crowds=[{"positions": points(40), "radius": {"mean": 0.2, "sd": 0.04}, **crowd}],
        signs=[{"position": points(1)[0], "cone": 360}],
        panic=[{"position": points(1)[0], "start": 0.2}],
        seed=seed,
        **keys,
    )


@pytest.mark.parametrize("model", EVERY_PRESET)
@few
@given(seeds, st.sampled_from([1.34, 8, 100]), st.sampled_from([0.01, 0.1]))
def test_guarantees_hold_at_any_speed(model, seed, speed, dt):
    checked_steps(jostle.Simulation(cluttered(seed, speed, dt=dt), model), 30)


@pytest.mark.parametrize("name", jostle.models())
@settings(max_examples=6)
@given(seeds, st.sampled_from(["hard", "soft"]), st.sampled_from(["shortest", "straight"]))
def test_guarantees_hold_with_any_parameters(name, seed, bodies, route):
    rng = np.random.default_rng(seed)
    values = {
        f"{group.name}.{p.name}": float(rng.choice([p.low, p.high, p.default]))
        for group in resolve(name).settings
        for p in group.parameters
    }
    choice = {"name": name, "set": values, "bodies": bodies, "route": route}
    checked_steps(jostle.Simulation(cluttered(seed, 5), choice), 20)


@settings(max_examples=8)
@given(seeds)
def test_guarantees_hold_through_edits_and_switches(seed):
    rng, sim = np.random.default_rng(seed), jostle.Simulation(cluttered(seed, 3))
    kinds = numba.typeof(sim.snapshot().people)
    for model in rng.permutation(EVERY_PRESET)[:6]:
        positions, velocities = sim.positions, sim.velocities
        sim.set_model(str(model))
        assert (sim.positions == positions).all() and (sim.velocities == velocities).all()
        ids = sim.ids
        sim.add(walls=[{"name": "new", "points": rng.uniform(0, 6, (2, 2)).tolist()}])
        assert (sim.ids == ids).all() and shapely.contains_xy(sim.walkable, sim.positions).all()
        sim.add(
            crowds=[{"positions": [rng.uniform(1, 5, 2).tolist()]}], signs=[{"position": [4, 4]}]
        )
        sim.move_person(sim.ids[0], tuple(rng.uniform(-1, 7, 2)))
        saved = sim.snapshot()
        sim.erase_people(sim.ids[-2:])
        sim.revive(saved, saved.people.id)
        # The step's kernels take these on trust.
        assert numba.typeof(sim.snapshot().people) == kinds
        checked_steps(sim, 8)
        sim.remove("new")


@given(seeds, st.floats(0, 1.5))
def test_a_dropped_wall_moves_only_those_under_it_and_to_free_spots(seed, thickness):
    sim = jostle.Simulation(room(crowds=[{"polygon": box(0, 0, 8, 6), "count": 90}]), seed=seed)
    before = sim.positions
    sim.add(walls=[{"points": [[4, -1], [4, 7]], "thickness": thickness}])
    depth = thickness / 2 + 0.14 - np.abs(before[:, 0] - 4)
    moved = np.linalg.norm(sim.positions - before, axis=1)
    assert (moved[depth < 0] == 0).all()
    assert (moved <= np.maximum(depth, 0) + 0.6).all()
    assert (np.abs(sim.positions[:, 0] - 4) >= thickness / 2 + 0.13).all()
    assert distances(sim.positions).min() >= 0.26


@pytest.mark.parametrize(("bodies", "overlap"), [("hard", False), ("soft", True)])
def test_cores_bear_any_crush_unless_bodies_are_soft(bodies, overlap):
    crush = room(
        walls=[{"points": [[6, 0], [6, 6]], "thickness": 0}],
        crowds=[{"polygon": box(0, 0, 5.8, 6), "count": 130, "speed": 20}],
    )
    sim = jostle.Simulation(crush, {"terms": ["drive"], "route": "straight", "bodies": bodies})
    checked_steps(sim, 150)
    assert (distances(sim.positions).min() < 0.249) == overlap
    assert (sim.positions[:, 0] < 6).all()


@pytest.mark.parametrize("model", EVERY_PRESET)
@few
@given(seeds)
def test_nothing_is_felt_through_a_wall(model, seed):
    rng = np.random.default_rng(seed)
    here = [
        {"positions": [[x, y]], "velocity": [1, 0.2]}
        for x, y in rng.uniform((3.5, 0.5), (4.8, 5.5), (6, 2)).tolist()
    ]
    there = rng.uniform((5.2, 0.5), (6, 5.5), (8, 2)).tolist()
    divider = {"points": [[5, 0], [5, 6]], "thickness": 0}
    plain = {"area": box(0, 0, 10, 6), "exits": [{"polygon": box(0, 0, 1, 6)}]}
    # As many others in both: Hirai and Tarui divide by their number.
    far = [[9.5, y] for _, y in there]
    bare = level(**plain, walls=[divider], crowds=[*here, {"positions": far}])
    busy = level(
        **plain,
        walls=[divider, {"points": [[5.1, 1], [5.15, 5]], "thickness": 0}],
        crowds=[*here, {"positions": there, "velocity": [-1, 0]}],
        signs=[{"position": [5.5, 3], "cone": 360}],
        panic=[{"position": [5.5, 2]}],
    )
    without, beside = (jostle.Simulation(each, model).forces() for each in (bare, busy))
    for term in without:
        np.testing.assert_allclose(beside[term][:6], without[term][:6], rtol=1e-4, atol=1e-2)


def fingerprint(sim):
    return hashlib.sha256(sim.positions.tobytes() + sim.velocities.tobytes()).hexdigest()


@pytest.mark.parametrize("model", jostle.models())
@few
@given(seeds)
def test_a_run_repeats_bit_for_bit_however_it_is_watched(model, seed):
    events = [{"at": 0.3, "add": {"crowds": [{"polygon": box(0, 0, 9, 6), "rate": 20}]}}]
    first, second = (jostle.Simulation(cluttered(seed, events=events), model) for _ in range(2))
    first.step(60)
    for _ in range(20):
        saved = second.snapshot()
        second.step(2)
        second.restore(saved)
        second.forces()
        second.step(3)
    assert fingerprint(first) == fingerprint(second)


@pytest.mark.parametrize("model", jostle.models())
def test_threads_do_not_change_a_run(model, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SIZE", 16)
    prints = set()
    for threads in "123":
        monkeypatch.setenv("JOSTLE_THREADS", threads)
        sim = jostle.Simulation(cluttered(5, 4), model)
        sim.step(60)
        prints.add(fingerprint(sim))
    assert len(prints) == 1


def test_seeds_differ():
    hall = room(crowds=[{"polygon": box(0, 0, 4, 6), "count": 20}])
    assert len({fingerprint(jostle.Simulation(hall, seed=seed)) for seed in range(3)}) == 3


@pytest.mark.parametrize("speed", [4, 100])
def test_every_snapshot_holds_all_that_the_next_step_needs(speed):
    """Decisions are copied out only at a glance, or when someone has left."""
    sim = jostle.Simulation(cluttered(3, speed), "everyday")
    for _ in range(150):
        resumed = sim.copy()
        resumed._steppers = Steppers()  # which have only the snapshot to go by
        resumed.step()
        sim.step()
        assert fingerprint(sim) == fingerprint(resumed)
    assert sim.snapshot().exited


def test_a_force_that_has_been_cut_to_the_limit_stays_as_it_is():
    """A decision is added up again in each step until the next glance."""
    stack = np.random.default_rng(0).normal(0, 1e9, (200, 1, 2))
    first, cut = integration._total(stack, 0), stack.copy()
    assert np.allclose(np.hypot(*cut.T), 1e6)
    assert integration._total(stack, 0) == first and (stack == cut).all()
