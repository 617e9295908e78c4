import gc
import tracemalloc

import numpy as np
import pytest

import jostle
from jostle.analysis.timeline import Timeline


def fingerprint(sim, timeline):
    line, history = timeline.measures[0].lines[0], timeline.measures[0].history
    return sim.positions.tobytes(), sim.velocities.tobytes(), line.people, len(history)


@pytest.fixture
def story(jam):
    """A run with changes of every kind, its timeline, and how it stood at each step."""
    sim = jam(steps=0)
    timeline = Timeline([sim])
    changes = {
        33: lambda: sim.add(walls=[{"points": [[8, 2], [8, 4]]}]),
        40: lambda: sim.set_model("gcfm"),
        41: lambda: sim.move_person(3, (1, 1)),
        97: lambda: sim.erase_people([5]),
    }
    seen = []
    for step in range(150):
        changes.get(step, lambda: None)()
        assert timeline.note() == (step in changes)
        seen.append(fingerprint(sim, timeline))
        sim.step()
        timeline.note()
    return sim, timeline, [*seen, fingerprint(sim, timeline)]


def test_seeking_gives_the_very_same_run_and_counts(story):
    sim, timeline, seen = story
    assert timeline.changes == [33, 40, 41, 97] and seen[-1][2] > 0
    for step in [149, 0, 32, 33, 150, *np.random.default_rng(1).integers(151, size=25)]:
        timeline.seek(step)
        assert (sim.steps, fingerprint(sim, timeline)) == (step, seen[step])


def test_stepping_on_replays_the_changes(story):
    sim, timeline, seen = story
    timeline.seek(-10)
    for expected in seen:
        assert fingerprint(sim, timeline) == expected
        sim.step()
        timeline.note()
    assert timeline.steps == (0, 151) and not timeline.is_rewound


def test_a_change_in_the_past_drops_what_came_after(story):
    sim, timeline, seen = story
    timeline.seek(35)
    sim.erase_people([0])
    timeline.note()
    assert (timeline.steps, timeline.changes) == ((0, 35), [33, 35])
    for _ in range(10):
        sim.step()
        timeline.note()
    assert sim.model.name == "escape-panic"
    timeline.seek(34)
    assert fingerprint(sim, timeline) == seen[34]


def test_props_go_back_too():
    sim = jostle.Simulation(jostle.load("inward-door"))
    sim.drag_prop(*sim.prop_outlines[0][:2], sim.prop_outlines[0].corners[2], (0, 0))
    timeline, seen = Timeline([sim]), []
    for _ in range(130):
        seen.append((sim.prop_outlines[0].corners.tobytes(), sim.positions.tobytes()))
        sim.step()
        timeline.note()
    assert seen[0][0] != seen[47][0]
    for step in (47, 129, 3):
        timeline.seek(step)
        assert (sim.prop_outlines[0].corners.tobytes(), sim.positions.tobytes()) == seen[step]


@pytest.mark.parametrize(("edit_every", "budget"), [(10**9, 200_000), (15, 3_000_000)])
def test_real_memory_stays_within_the_budget(jam, edit_every, budget):
    sim = jam()
    level = sim.level
    tracemalloc.start()
    timeline = Timeline([sim], budget)
    for step in range(1, 900 if edit_every > 900 else 300):
        sim.step()
        timeline.note()
        if step % edit_every == 0:
            sim.set_level(level)
            sim.add(walls=[{"points": [[8, 1], [8, 2 + step / 200]]}])
            timeline.note()
    first, last = timeline.steps
    gc.collect()
    held = tracemalloc.get_traced_memory()[0]
    del timeline
    gc.collect()
    freed = held - tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert 100 < first < last
    assert budget / 10 < freed <= budget  # the present scene counts too, and is not freed
