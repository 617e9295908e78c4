"""The sub-goal model against table 1 and section 4.3 of its paper."""

from collections.abc import Iterator

from jostle.validation.checks import Check, Row, within
from jostle.validation.tracks import follow


def _obstacles() -> Iterator[Row]:
    for level, where, passing in (
        ("subgoal-dead-ahead", "Obstacle on the path", 1.33),
        ("subgoal-offset", "Obstacle 0.3 m beside it", 1.40),
    ):
        tracks = follow(level, 20)
        yield within(f"{where}: avoidance starts", 7.5, tracks.swerve_distance(), "m")
        yield within(f"{where}: passing distance", passing, float(tracks.distances().min()), "m")
        loss = tracks.speed_loss()
        yield Row(f"{where}: loss of speed", "5% at most", f"{loss:.1%}", loss <= 0.05)


def _crossing() -> Iterator[Row]:
    tracks = follow("subgoal-crossing", 20)
    yield within("Crossing paths: lowest speed", 0.72, float(tracks.speeds.min()), "m/s")
    yield within("Crossing paths: passing distance", 0.91, float(tracks.distances().min()), "m")
    yield Row(
        "Crossing paths, case (b): lowest speed, passing distance",
        "0.8 m/s, 1.39 m",
        "not run",
        False,
        "The starting positions are given only in the paper's figure 19, not in its text.",
    )


CHECKS = (Check(_obstacles), Check(_crossing))
