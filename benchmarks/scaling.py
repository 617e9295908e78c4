"""How the cost of a step grows with people, walls and time. Memory is read as on Linux and macOS.

python benchmarks/scaling.py [--model M] [--minutes 60]
"""

import argparse
import resource
import sys

import scenes
from timing import seconds_per_step

import jostle


def peak_megabytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def under_way(level, model):
    sim = jostle.Simulation(level, model)
    sim.step(100)
    return sim


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--model", default=jostle.models()[0])
    parser.add_argument("--minutes", type=int, default=60, help="simulated, for the memory test")
    options = parser.parse_args()
    model = options.model

    # First, as a peak never comes down again.
    source = {"polygon": scenes.box(0, 0, 3, 10), "rate": 5}
    hall = scenes.level(
        area=scenes.box(0, 0, 20, 10),
        exits=[{"polygon": scenes.box(19, 0, 20, 10)}],
        crowds=[source],
    )
    sim = jostle.Simulation(hall, model)
    sim.step(6000)
    early = peak_megabytes()
    sim.step(6000 * (options.minutes - 1))
    print(
        f"A source of 5 people/s: {early:.1f} MB after a minute, {peak_megabytes():.1f} MB after "
        f"{options.minutes} minutes and {sim.entered:,} people"
    )

    [step] = seconds_per_step(under_way(scenes.hall(200), model).step, steps=100)
    print(f"200 people: {step * 1e6:.0f} µs a step, {0.01 / step:.0f} times real time")

    plain, walled = (under_way(scenes.hall(10_000, extra), model) for extra in (0, 5000))
    without, beside = seconds_per_step(plain.step, walled.step, rounds=15)
    print(f"5,000 more walls, far from 10,000 people: {beside / without:.2f} times the cost")

    small, large = (under_way(scenes.hall(count), model) for count in (10_000, 100_000))
    few, many = seconds_per_step(small.step, large.step)
    print(
        f"100,000 people: {many * 1e3:.1f} ms a step, {many / few / 10:.2f} times the cost for "
        f"each person at 10,000 ({few * 1e3:.2f} ms), in {peak_megabytes():.0f} MB at the peak"
    )


if __name__ == "__main__":
    main()
