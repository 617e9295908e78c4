import numpy as np

import jostle


def two_doors():
    return jostle.Simulation(jostle.load("two-doors"))


def test_a_free_door_beside_a_jammed_one_is_used_without_dithering():
    sim = two_doors()
    turns, going_right, used_right = np.zeros(200, int), np.zeros(200, bool), np.zeros(200, bool)
    emptied = {}
    while not sim.done and sim.time < 200:
        sim.step(10)
        is_right = sim.snapshot().people.chosen_exit == 4
        turns[sim.ids] += is_right != going_right[sim.ids]
        going_right[sim.ids] = is_right
        used_right[sim.ids] |= sim.positions[:, 0] > 13
        emptied.update(dict.fromkeys(sim.crowds.tolist(), sim.time))
    assert not used_right[:100].any()
    assert used_right[100:].sum() >= 20
    assert emptied[1] < 0.85 * emptied[0]
    assert (turns > 1).sum() <= 5


def test_with_no_queue_the_nearest_exit_is_kept():
    sim = two_doors()
    sim.erase_people(np.setdiff1d(sim.ids, [110, 150, 190]))
    while not sim.done:
        sim.step(10)
        assert (sim.positions[:, 0] < 9).all()


def test_choosers_are_not_stranded_by_a_closed_exit_or_a_change_of_mind():
    sim = two_doors()
    sim.step(900)
    assert sim.snapshot().people.chosen_exit.any()
    level = sim.level
    closed = (*level.exits[:3], level.exits[3].model_copy(update={"open": False}))
    nearest = (level.crowds[0], level.crowds[1].model_copy(update={"choose": "nearest"}))
    for change in ({"exits": closed}, {"crowds": nearest}):
        other = sim.copy()
        other.set_level(level.model_copy(update=change))
        assert not other.lost.any()
