"""How long a new wall takes to reroute 2,000 people in a 50 x 50 m level.

    python benchmarks/reroute.py

The time runs from the edit to the end of the next step, when everyone has their new way.
"""

import statistics
import time

from scenes import box, level

import jostle


def floor_plan(rooms, choose):
    """A square of rooms, with a 2 m door in each inner wall and exits in two corners."""
    side, walls = 50 / rooms, []
    for line in range(1, rooms):
        for room in range(rooms):
            for start, end in ((0, side / 2 - 1), (side / 2 + 1, side)):
                points = [[line * side, room * side + start], [line * side, room * side + end]]
                walls += [{"points": points}, {"points": [point[::-1] for point in points]}]
    return level(
        area=box(0, 0, 50, 50),
        walls=walls,
        exits=[{"polygon": box(49, 0, 50, 4)}, {"polygon": box(0, 46, 1, 50)}],
        crowds=[{"polygon": box(2, 2, 48, 48), "count": 2000, "choose": choose}],
    )


def reroute_times(sim, tries=15):
    sim.step(100)
    times = []
    for attempt in range(tries):
        other, x = sim.copy(), 11.3 + 1.7 * attempt
        start = time.perf_counter()
        other.add(walls=[{"points": [[x, 12], [x + 3, 22]]}])
        other.step()
        times.append(1000 * (time.perf_counter() - start))
    return times


def main():
    jostle.warm_up()
    print("| Rooms | Exit choice | Median, ms | Worst, ms |\n|---|---|---|---|")
    for rooms, choose in ((1, "nearest"), (3, "nearest"), (5, "nearest"), (3, "quickest")):
        times = reroute_times(jostle.Simulation(floor_plan(rooms, choose)))
        print(f"| {rooms**2} | {choose} | {statistics.median(times):.0f} | {max(times):.0f} |")


if __name__ == "__main__":
    main()
