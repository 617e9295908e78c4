import subprocess
import sys

import numpy as np
import pytest
import shapely
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import jostle
from engine.making import box, checked_steps, run_out
from engine.making import room as empty_room


def room(model="escape-panic", **keys):
    return jostle.Simulation(empty_room(12, 6, **keys), model)


def doorway(swing, crowd, model="escape-panic"):
    walls = [{"points": [[6, 0], [6, 2.5]]}, {"points": [[6, 3.5], [6, 6]]}]
    door = {"points": [[6, 2.5], [6, 3.5]], "swing": swing}
    return room(model, walls=walls, doors=[door], crowds=[crowd])


def shapes(sim):
    return [shapely.Polygon(outline.corners) for outline in sim.prop_outlines]


def centre(sim, body=0):
    return shapes(sim)[body].centroid.coords[0]


def cluttered(model="escape-panic"):
    props = [
        {"polygon": box(4, 1, 5, 3), "mass": 20},
        {"circle": [5.5, 3], "radius": 0.4, "mass": 5},
        {"polygon": [[4, 3.5], [5, 3.5], [5, 5], [4.7, 5], [4.7, 3.8], [4, 3.8]]},
    ]
    walls = [{"points": [[7, 0], [7, 2.5]]}, {"points": [[7, 3.5], [7, 6]]}]
    doors = [{"points": [[7, 2.5], [7, 3.5]]}]
    crowd = {"polygon": box(1, 0, 7, 6), "count": 40}
    return room(model, props=props, walls=walls, doors=doors, crowds=[crowd])


@pytest.mark.parametrize(("mass", "moves"), [(35, True), (55, False)])
def test_a_prop_slides_only_when_the_push_beats_its_friction(mass, moves):
    # One walker at rest pushes with 80 kg * 1.34 m/s / 0.5 s = 214 N, the friction of 44 kg.
    prop = {"polygon": box(3, 0.1, 3.5, 5.9), "mass": mass, "friction": 0.5}
    sim = room("escape-panic:published", props=[prop], crowds=[{"positions": [[2.79, 3]]}])
    sim.step(80)
    assert (centre(sim)[0] > 3.3) == moves
    if not moves:
        assert sim.forces()["props"][0, 0] == pytest.approx(-214, rel=0.05)


def test_a_contact_gives_the_prop_the_momentum_it_takes_from_the_person():
    prop = {"polygon": box(3, 2, 4, 4), "mass": 40, "friction": 0}
    walker = {"positions": [[2.5, 3]], "velocity": [1, 0], "speed": 0}
    sim = room({"terms": []}, props=[prop], crowds=[walker])
    sim.step(100)
    before = centre(sim)[0]
    sim.step(100)
    assert 80 * sim.velocities[0, 0] + 40 * (centre(sim)[0] - before) == pytest.approx(80)
    assert sim.velocities[0, 0] < 0.7


@pytest.mark.parametrize("model", jostle.models())
def test_forces_add_up_and_nothing_passes_through_anything(model):
    sim, pushed = cluttered(model), 0.0
    for _ in range(40):
        sim.step(9)
        checked_steps(sim, 1)
        forces = sim.forces()
        assert list(forces) == list(sim.force_colours)
        pushed += np.abs(forces["props"]).sum()
        *furniture, door = shapes(sim)
        assert not shapely.contains_xy(shapely.union_all([*furniture, door]), sim.positions).any()
        assert shapely.contains(sim.walkable.buffer(0.02), furniture).all()
        assert shapely.union_all(furniture).area > sum(shapely.area(furniture)) - 0.02
    assert pushed > 0


@settings(max_examples=10, phases=[Phase.generate])
@given(st.floats(1, 30), st.sampled_from([0.01, 0.05, 0.2]), st.sampled_from(jostle.models()))
def test_nobody_gets_through_a_thin_fixed_barrier_at_any_speed(speed, dt, model):
    barrier = {"polygon": box(5, 0.02, 5.01, 5.98), "mass": 100_000, "friction": 10}
    crowd = {"polygon": box(3, 0, 5, 6), "count": 30, "speed": speed, "velocity": [speed, 0]}
    sim = room(model, props=[barrier], crowds=[crowd], dt=dt)
    sim.step(60)
    assert sim.exited == 0
    assert sim.positions[:, 0].max() < shapes(sim)[0].bounds[2]


@pytest.mark.parametrize(
    "prop",
    [
        {"polygon": box(5, 3, 6, 5)},
        {"circle": [5, 4], "radius": 0.6},
        {"polygon": box(5, 1.5, 6, 5.9)},
    ],
)
def test_a_walker_edges_round_what_will_not_move(prop):
    assert run_out(room(props=[{**prop, "mass": 900}], crowds=[{"positions": [[1, 4]]}]), 20).done


@pytest.mark.parametrize(("swing", "side"), [("both", 1), ("right", 1), ("left", -1)])
def test_a_door_opens_its_way_for_a_walker_and_closes_behind_them(swing, side):
    sim, tips = doorway(swing, {"positions": [[3, 3]]}), []
    for _ in range(150):
        sim.step(10)
        tips.append(side * (centre(sim)[0] - 6))
    assert sim.done
    assert max(tips) > 0.35
    assert swing == "both" or min(tips) > -0.02
    assert abs(tips[-1]) < 0.01


def test_a_run_replays_exactly_from_any_snapshot_and_looking_changes_nothing():
    sim, saved = cluttered(), []
    for _ in range(6):
        saved.append(sim.snapshot())
        sim.step(53)
    for snapshot in saved:
        other = sim.copy()
        other.restore(snapshot)
        while other.steps < sim.steps:
            if other.steps % 29 == 0:
                other.copy().forces()
            other.step()
        assert other.positions.tobytes() == sim.positions.tobytes()
        assert shapes(other) == shapes(sim)


def test_edits_keep_the_poses_of_props_that_were_not_redrawn():
    sim = cluttered()
    sim.step(200)
    before, level = shapes(sim), sim.level
    heavier = level.props[1].model_copy(update={"mass": 50})
    redrawn = level.props[2].model_copy(update={"polygon": ((9, 1), (10, 1), (10, 2))})
    sim.set_level(level.model_copy(update={"props": (level.props[0], heavier, redrawn)}))
    sim.add(walls=[{"points": [[1, 1], [1, 2]]}])
    after = shapes(sim)
    assert [after[k] for k in (0, 1, 3)] == [before[k] for k in (0, 1, 3)]
    assert centre(sim, 2) == pytest.approx((29 / 3, 4 / 3))
    sim.set_level(level.model_copy(update={"props": (), "doors": ()}))
    assert "props" not in sim.forces()


@pytest.mark.parametrize("mass", [1, 5000])
@pytest.mark.parametrize("now", [True, False])
def test_the_hand_drags_a_prop_but_not_through_a_wall(mass, now):
    wall = {"points": [[6, 0], [6, 6]], "thickness": 0}
    sim = room(props=[{"polygon": box(2, 2, 3, 3), "mass": mass}], walls=[wall])
    for target, reached in (((4, 4), (4, 4)), ((9, 4), (5.5, 4))):
        for _ in range(3):
            sim.drag_prop("props", 0, (2.5, 2.5), target, now)
            sim.step(0 if now else 60)
        assert centre(sim) == pytest.approx(reached, abs=0.06)
    sim.drop_prop()
    with pytest.raises(jostle.LevelError, match=r"no doors\[0\]"):
        sim.drag_prop("doors", 0, (0, 0), (1, 1))


def test_the_hand_holds_a_door_open():
    sim = doorway("both", {"positions": []})
    sim.drag_prop("doors", 0, (6, 3.4), (6.9, 2.6))
    sim.step(200)
    assert centre(sim) == pytest.approx((6.5, 2.55), abs=0.06)


@pytest.mark.parametrize(
    "keys",
    [
        {"doors": [{"points": [[3, 3], [3, 3]], "swing": "left"}]},
        {"props": [{"circle": [3, 3], "radius": 0}]},
        {"props": [{"polygon": [[3, 2], [3, 3], [3, 4]], "mass": 1}]},
        {"props": [{"polygon": [[3, 2], [4, 4], [4, 2], [3, 4]]}] * 2},
        {"props": [{"polygon": box(-1, 2, 3, 4)}]},
    ],
)
def test_sloppy_props_dropped_on_people_do_no_harm(keys):
    sim = room(crowds=[{"polygon": box(1, 1, 5, 5), "count": 30}])
    sim.add(**keys)
    sim.step(300)
    assert np.isfinite(sim.positions).all()
    assert all(np.isfinite(outline.corners).all() for outline in sim.prop_outlines)


def test_the_barrier_line_holds_at_first_and_then_gives_way():
    sim = jostle.Simulation(jostle.load("barrier-line"))
    drawn = shapes(sim)
    while not sim.forces()["props"].any():
        sim.step(5)
    sim.step(50)
    assert shapely.hausdorff_distance(drawn, shapes(sim)).max() < 0.05
    sim.step(2000)
    assert shapely.hausdorff_distance(drawn, shapes(sim)).max() > 1
    assert sim.exited > 30


def test_the_inward_door_jams_until_the_crowd_behind_is_gone():
    sim = jostle.Simulation(jostle.load("inward-door"))
    sim.step(1200)
    pushing, pulling = np.bincount(sim.crowds)
    assert pushing < 70
    assert pulling == 80
    sim.erase_people(sim.ids[np.argsort(np.hypot(*(sim.positions - (8, 3)).T))[4:]])
    assert run_out(sim, 35).done


def test_pymunk_is_not_imported_with_the_engine():
    code = "import jostle.simulation, sys; sys.exit('pymunk' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
