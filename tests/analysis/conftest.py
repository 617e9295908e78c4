import pytest

import jostle

JAM = """
version: 1
area: [[0, 0], [12, 0], [12, 6], [0, 6]]
walls: [{points: [[6, 0], [6, 2.6]]}, {points: [[6, 3.4], [6, 6]]}]
exits: [{name: east, polygon: [[11, 0], [12, 0], [12, 6], [11, 6]]}]
crowds: [{polygon: [[3, 1], [5.9, 1], [5.9, 5], [3, 5]], count: 40, speed: 3}]
signs: [{position: [8, 3], facing: 180}]
lines: [{points: [[6, 2.6], [6, 3.4]]}]
"""


@pytest.fixture
def jam():
    """Starts a run of 40 people who hurry to a door."""

    def start(model="escape-panic", steps=100):
        sim = jostle.Simulation(jostle.loads(JAM), model)
        sim.step(steps)
        return sim

    return start
