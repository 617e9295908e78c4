"""Timing that holds up on a machine that is doing other things too."""

import statistics
import time


def seconds_per_step(*steppers, steps=20, rounds=7):
    """The median time of a step for each function of a step count. They take turns."""
    times = [[] for _ in steppers]
    for _ in range(rounds):
        for step, taken in zip(steppers, times, strict=True):
            step(2)  # back into the cache after the other's turn
            start = time.perf_counter()
            step(steps)
            taken.append((time.perf_counter() - start) / steps)
    return [statistics.median(taken) for taken in times]
