"""The Python API: crowds, goals, events and live edits."""

import threading

import numpy as np
import pytest

import jostle
from engine.making import box, level, room, run_out
from jostle.routing import router

WALKER = {"positions": [[1, 3]]}
SHUTTER = {"name": "shutter", "points": [[5, 0], [5, 6]]}


def changed(sim, kind, index, **changes):
    items = list(getattr(sim.level, kind))
    items[index] = items[index].model_copy(update=changes)
    sim.set_level(sim.level.model_copy(update={kind: tuple(items)}))


def test_ids_follow_the_file_and_arrays_are_read_only():
    crowds = [{"polygon": box(0, 0, 2, 2), "count": 3, "mass": 60}, WALKER]
    sim = jostle.Simulation(room(crowds=crowds))
    assert list(sim.ids) == [0, 1, 2, 3] and list(sim.masses) == [60, 60, 60, 80]
    assert list(sim.positions[3]) == [1, 3]
    with pytest.raises(ValueError, match="read-only"):
        sim.positions[0] = 0


def test_an_empty_level_runs():
    sim = jostle.Simulation(level())
    sim.step(3)
    assert sim.done and sim.time == 0.03
    assert all(force.shape == (0, 2) for force in sim.forces().values())


def test_spreads_have_their_mean_and_deviation():
    crowd = {"polygon": box(0, 0, 40, 40), "count": 3000, "speed": {"mean": 1.3, "sd": 0.2}}
    speeds = jostle.Simulation(level(crowds=[crowd])).desired_speeds
    assert (speeds.mean(), speeds.std()) == pytest.approx((1.3, 0.2), abs=0.012)
    assert np.abs(speeds - 1.3).max() <= 0.6


def test_a_source_keeps_its_rate_and_stops_at_its_count():
    crowd = {"polygon": box(0, 0, 3, 6), "count": 12, "rate": 3, "delay": 1}
    sim = jostle.Simulation(room(crowds=[crowd]))
    assert sim.entered == 0 and not sim.done
    sim.step(310)
    assert sim.entered == 7
    assert run_out(sim, 30).done and sim.exited == 12


def test_a_full_source_holds_people_back():
    sim = jostle.Simulation(room(crowds=[{"polygon": box(0, 0, 1, 1), "rate": 500, "speed": 0}]))
    sim.step(50)
    assert 1 < sim.entered < 25


def test_a_delay_is_spent_standing():
    sim = jostle.Simulation(room(crowds=[{"positions": [[4, 3]], "delay": 2}]))
    sim.step(200)
    assert sim.positions[0] == pytest.approx([4, 3], abs=0.01)
    sim.step(100)
    assert sim.positions[0, 0] > 4.5


def test_waypoints_are_visited_in_order_with_their_waits():
    stops = [
        {"name": "bar", "position": [5, 5], "radius": 0.5, "wait": 3},
        {"name": "desk", "position": [2, 1], "radius": 0.5},
    ]
    sim = jostle.Simulation(
        room(waypoints=stops, crowds=[{**WALKER, "waypoints": ["bar", "desk"]}])
    )
    path = []
    while not sim.done and sim.time < 40:
        path.append(sim.positions[0])
        sim.step(10)
    at_bar, at_desk = (np.linalg.norm(np.array(path) - s["position"], axis=1) < 0.6 for s in stops)
    assert sim.done and at_bar.sum() >= 30 and at_bar.argmax() < at_desk.argmax()


def test_a_loop_never_ends():
    stops = [{"name": "a", "position": [2, 3]}, {"name": "b", "position": [6, 3]}]
    crowd = {**WALKER, "waypoints": ["a", "b"], "loop": True}
    sim, sides = jostle.Simulation(room(waypoints=stops, crowds=[crowd])), []
    for _ in range(60):
        sim.step(50)
        sides.append(sim.positions[0, 0] > 4)
    assert np.count_nonzero(np.diff(sides)) >= 5


def test_people_turn_to_another_exit_while_theirs_is_closed():
    exits = [{"name": "east", "polygon": box(9, 0, 10, 6)}, {"polygon": box(0, 0, 0.5, 6)}]
    events = [{"at": 1, "close": "east"}, {"at": 3, "open": "east"}]
    crowd = {"positions": [[4, 3]], "exit": "east"}
    sim, ways = jostle.Simulation(room(exits=exits, events=events, crowds=[crowd])), []
    for steps in (90, 200, 200):
        sim.step(steps)
        ways.append(np.sign(sim.velocities[0, 0]))
    assert ways == [1, -1, 1]


@pytest.mark.parametrize(
    "polygon", [box(9.97, 2, 10, 4), box(10, 2, 11, 4), [[5, 0], [5, 6], [5, 3]]]
)
def test_thin_exits_and_those_against_a_wall_can_be_entered(polygon):
    assert run_out(jostle.Simulation(room(exits=[{"polygon": polygon}], crowds=[WALKER])), 15).done


def test_events_add_remove_and_switch():
    events = [
        {"at": 0.5, "add": {"walls": [SHUTTER]}},
        {"at": 0.9, "remove": "shutter"},
        {"at": 1.2, "model": "gcfm"},
        {"at": 20, "add": {"crowds": [WALKER]}},
    ]
    sim = jostle.Simulation(room(crowds=[WALKER], events=events))
    sim.step(50)
    assert sim.lost.all() and sim.level.walls == ()
    sim.step(70)
    assert not sim.warnings and sim.model.name == "gcfm"
    assert run_out(sim, 40).exited == 2


def test_remove_and_add_work_around_events():
    sim = jostle.Simulation(room(crowds=[WALKER], events=[{"at": 0, "add": {"walls": [SHUTTER]}}]))
    for _ in range(2):
        assert sim.lost.all()
        sim.remove("shutter")
        assert not sim.lost.any()
        sim.add(walls=[SHUTTER])
    with pytest.raises(jostle.LevelError, match="Did you mean 'shutter'"):
        sim.remove("shuter")


def test_an_event_that_cannot_happen_is_a_warning():
    crowd = {"name": "late", "polygon": box(1, 1, 2, 2), "count": 50}
    sim = jostle.Simulation(room(crowds=[WALKER], events=[{"at": 0.1, "add": {"crowds": [crowd]}}]))
    assert run_out(sim, 30).done and 1 < sim.exited < 51 and "'late'" in sim.warnings[0]


def test_editing_crowds_touches_only_those_concerned():
    crowds = [{"name": "a", **WALKER}, {"positions": [[1, 1], [1, 5]]}]
    sim = jostle.Simulation(room(crowds=crowds))
    sim.step(100)
    before = sim.positions
    changed(sim, "crowds", 1, speed=0.5)
    assert (sim.positions == before).all() and list(sim.desired_speeds) == [1.34, 0.5, 0.5]
    sim.remove("a")
    changed(sim, "crowds", 0, positions=((1.0, 5.0), (4.0, 4.0)))
    assert sim.positions.tolist() == [before[2].tolist(), [4, 4]] and list(sim.crowds) == [0, 0]


@pytest.mark.parametrize(
    ("lists", "message"),
    [
        ({"crowds": [{"positions": [[30, 3]]}]}, "outside the area"),
        ({"crowds": [{"polygon": box(20, 0, 24, 4), "count": 3}]}, "outside the area"),
        ({"crowds": [{"polygon": box(20, 0, 24, 4), "rate": 3}]}, "outside the area"),
        ({"crowds": [{**WALKER, "exit": "eats"}]}, "'east'"),
        ({"obstacles": [{"polygon": box(-1, -1, 11, 7)}]}, "leave some floor"),
        ({"wals": []}, "'walls'"),
        ({"events": [{"at": 3, "model": "gfcm"}]}, "'gcfm'"),
    ],
)
def test_a_refused_edit_changes_nothing(lists, message):
    sim = jostle.Simulation(room(crowds=[WALKER]))
    before = sim.snapshot()
    with pytest.raises(jostle.LevelError, match=message):
        sim.add(**lists)
    assert sim.snapshot() is before


def test_survey_coordinates_give_the_same_run():
    def run(east, north):
        def at(points):
            return (np.array(points) + np.array([east, north])).tolist()

        site = level(
            area=at(box(0, 0, 10, 6)),
            walls=[{"points": at([[5, 0], [5, 4]])}],
            exits=[{"polygon": at(box(9, 0, 10, 6))}],
            crowds=[{"positions": at([[1, 1], [2, 1.3], [1.5, 2]])}],
        )
        sim = jostle.Simulation(site)
        sim.step(400)
        return sim.positions - (east, north)

    np.testing.assert_allclose(run(691_000, 5_334_000), run(0, 0), atol=0.02)


def test_a_forgiving_run_places_those_who_fit_and_warns():
    crowds = [{"polygon": box(1, 1, 2, 2), "count": 50}, {"positions": [[30, 3], [5, 3]]}]
    sim = jostle.Simulation(room(crowds=crowds), forgiving=True)
    assert 4 <= (sim.crowds == 0).sum() < 50 and (sim.crowds == 1).sum() == 1
    assert "only about" in sim.warnings[0] and "outside the area" in sim.warnings[1]


def test_routes_solved_in_the_background_give_the_same_run(monkeypatch):
    hall = room(150, 100, crowds=[{"polygon": box(1, 1, 9, 9), "count": 20}])
    waited, hurried = jostle.Simulation(hall), jostle.Simulation(hall)
    waited.add(walls=[{"points": [[10, 0], [10, 20]]}])
    may_finish, march = threading.Event(), router.march
    monkeypatch.setattr(router, "march", lambda *work: may_finish.wait(60) and march(*work))
    before = hurried.forces()["drive"]
    hurried.set_level(waited.level, wait=False)
    assert hurried.rerouting and not hurried.warnings
    np.testing.assert_array_equal(hurried.forces()["drive"], before)
    may_finish.set()
    for sim in (waited, hurried):
        sim.step(50)
    assert not hurried.rerouting and (hurried.positions == waited.positions).all()
