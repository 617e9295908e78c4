import numpy as np
import pytest

import jostle
from jostle.analysis import contacts, person, ways
from jostle.analysis.curves import term_curves
from jostle.analysis.density import crowd_field
from jostle.analysis.probes import force_field
from jostle.analysis.watch import Watch

ROOM = "version: 1\narea: [[0, 0], [10, 0], [10, 10], [0, 10]]"
PAPER = "escape-panic:published"  # 2000 N, 0.08 m, 1.2e5 kg/s²
EAST = [{"polygon": [[9, 0], [10, 0], [10, 10], [9, 10]]}]


def standing(positions, model=PAPER, **lists):
    sim = jostle.Simulation(jostle.loads(ROOM), model)
    sim.add(crowds=[{"positions": positions, "speed": 0}] if positions else [], **lists)
    return sim


@pytest.mark.parametrize("model", jostle.models())
def test_looking_at_everything_never_changes_the_run(jam, model):
    seen, unseen = jam(model, 60), jam(model, 66)
    for row in range(6):
        person.shares(seen, row), person.marks(seen, row), person.purpose(seen, row)
        ways.route(seen, row), contacts.pressures(seen), crowd_field(seen, seen.bounds)
        Watch(1, 0.001, 0.01).check(seen)
        for term in seen.model.terms if row == 0 else ():
            force_field(seen, term.name, np.array([[4, 3], [7, 3.0]]), row)
            term_curves(seen.model, term.name)
        seen.step()
    assert np.array_equal(seen.positions, unseen.positions)
    for name, kept in unseen.snapshot().memory.items():
        assert np.array_equal(seen.snapshot().memory[name], kept, equal_nan=True)


@pytest.mark.parametrize("model", jostle.models())
def test_shares_add_up_to_the_terms_that_only_people_and_walls_cause(jam, model):
    sim = jam(model)
    unwalled, checked = sim.level.model_copy(update={"area": None, "walls": ()}), 0
    for row in range(0, len(sim.ids), 10):
        lone = sim.copy()
        lone.erase_people(np.delete(sim.ids, row))
        free = lone.copy()
        free.set_level(unwalled)
        forces, shares = person.forces_on(sim, row), person.shares(sim, row)
        for active in sim.model.terms:
            arguments = {"near", "near_walls", "stack"} & set(active.term.arguments)
            if arguments in ({"near"}, {"near_walls"}):
                own = person.forces_on(lone if "near" in arguments else free, 0)[active.name]
                total = sum((share.forces.get(active.name, 0) for share in shares), own)
                assert total == pytest.approx(forces[active.name], abs=0.01), active.name
                checked += 1
    assert checked


def test_a_share_is_the_papers_force_from_that_neighbour_or_wall():
    sim = standing([[0.3, 5], [0.8, 5], [0.3, 5.6]])
    wall, beside, above = sorted(person.shares(sim, 0), key=lambda share: share.person or 0)
    assert (wall.person, beside.person, above.person) == (None, 1, 2)
    assert wall.point == pytest.approx([0, 5], abs=1e-6)
    assert wall.total == pytest.approx([2000 * np.exp(-0.1 / 0.08), 0], abs=0.1)
    assert beside.total == pytest.approx([-2000 * np.exp(-0.1 / 0.08), 0], abs=0.1)
    assert above.total == pytest.approx([0, -2000 * np.exp(-0.2 / 0.08)], abs=0.1)


def test_overlaps_and_pressure_of_a_squeezed_row():
    sim = standing([[0.18, 5], [0.53, 5], [0.9, 5], [5, 5]])
    found = contacts.overlaps(sim)
    assert sorted(zip(found.row, found.size.round(4), strict=True)) == [
        (0, 0.02), (0, 0.05), (1, 0.03), (1, 0.05), (2, 0.03),
    ]  # fmt: skip
    expected = 1.2e5 * np.array([0.07, 0.08, 0.03, 0]) / (2 * np.pi * 0.2)
    assert contacts.pressures(sim) == pytest.approx(expected, rel=1e-4)


def test_bodies_overlap_walls_and_press_cores_under_a_model_with_no_contact_term():
    sim = standing([[0.15, 5], [5, 5], [5.2, 5]], {"terms": ["drive"]})
    assert sorted(contacts.overlaps(sim).size) == pytest.approx([0.05, 0.2, 0.2], abs=1e-5)
    pushed = np.hypot(*sim.forces()["constraint"].T)
    assert pushed[1] > 0 and contacts.pressures(sim) == pytest.approx(pushed / (0.4 * np.pi))
    assert person.shares(sim, 1)[0].total == pytest.approx([-pushed[1], 0])


def test_a_prop_has_a_share_and_presses():
    sim = standing([[5, 5]], props=[{"circle": [5.65, 5], "radius": 0.5}])
    (share,) = person.shares(sim, 0)
    assert share.name == "Prop" and share.total[0] < 0
    assert contacts.pressures(sim) == pytest.approx([-share.total[0] / (0.4 * np.pi)], 0.01)


def test_probes_feel_people_and_walls_but_not_each_other():
    sim = standing([[5, 5]], {"name": PAPER, "mute": ["person"]})
    points = np.array([[5.5, 5], [5.5, 5.01], [2, 2], [-3, 5]])
    field = force_field(sim, "person", points)
    assert field[:, 0] == pytest.approx(2000 * np.exp(-0.1 / 0.08) * np.array([1, 1, 0, 0]), 0.01)
    assert not force_field(sim, "person", points, row=0).any()
    assert force_field(standing([]), "wall", np.array([[0.3, 5]]))[0] == pytest.approx(field[0])


def test_curves_follow_the_equations():
    model = standing([]).model
    (curve,) = term_curves(model, "person")
    near = curve.x < 0.7
    assert curve.against == "person" and near.any()
    assert curve.newtons[near] == pytest.approx(2000 * np.exp((0.4 - curve.x[near]) / 0.08), 0.01)
    assert [curve.against for curve in term_curves(model, "friction")] == ["person", "wall"]
    (drive,) = term_curves(model, "drive")
    assert drive.newtons == pytest.approx(80 * (drive.x - 1.34) / 0.5, abs=0.01)


def test_density_is_level_up_to_a_wall_and_nothing_beyond_it():
    grid = [[0.25 + x / 2, 0.25 + y / 2] for x in range(10) for y in range(20)]
    sim = standing(grid, walls=[{"points": [[5, 0], [5, 10]], "thickness": 0}])
    field = crowd_field(sim, sim.bounds)
    left, _, right, _ = field.bounds
    row = field.density[len(field.density) // 2]
    x = left + (np.arange(len(row)) + 0.5) * (right - left) / len(row)
    assert row[(x > 0) & (x < 5)] == pytest.approx(4, rel=0.08)
    assert not row[(x < 0) | (x > 5)].any()
    assert field.density.sum() * ((right - left) / len(row)) ** 2 == pytest.approx(200)
    assert crowd_field(sim, (50, 50, 60, 60)) is None


def test_a_route_goes_through_the_door_to_the_exit(jam):
    sim = jam(steps=0)
    for row in range(0, 40, 8):
        points = ways.route(sim, row)
        assert points[-1, 0] == pytest.approx(11, abs=0.1)
        assert 2.6 < np.interp(6, *points.T) < 3.4
    assert person.purpose(sim, 0).endswith("m to the nearest exit")


def test_each_condition_names_its_person_once():
    sim = standing([[2, 2], [5, 5], [5.35, 5]])
    for watch, words in (
        (Watch(force=5000), "6,000 N of 'compression'"),
        (Watch(overlap=0.04), "5.0 cm"),
    ):
        alarm = watch.check(sim)
        assert alarm.person in (1, 2) and words in alarm.message
        assert watch.check(sim) is None
    assert Watch(force=7000, overlap=0.06).check(sim) is None


def test_only_someone_who_wants_to_walk_is_stuck():
    sim = standing([[2, 2]], exits=EAST, walls=[{"points": [[5, 0], [5, 10]]}])
    sim.add(crowds=[{"positions": [[2, 8], [6, 5]]}])
    watch = Watch(stuck=1.0)
    while not (alarm := watch.check(sim)) and sim.time < 3:
        sim.step()
    assert alarm.person == 1 and sim.time == pytest.approx(1, abs=0.02)
