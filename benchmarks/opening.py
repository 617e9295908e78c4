"""How long a large plan and large levels take to open, and the memory that takes.

The plan is a 700 m site in survey coordinates: stalls as blocks, trees as circles, fences as loose
lines, and half-metre gates. Run `python benchmarks/opening.py`.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import ezdxf
import numpy as np

import jostle

ORIGIN = np.array([691_000.0, 5_334_000.0])


def box(left, bottom, right, top):
    return (
        ORIGIN + np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
    ).tolist()


def draw_site(path: Path) -> None:
    drawing = ezdxf.new(units=6)
    space = drawing.modelspace()
    areas = {
        "walkablearea": (0, 0, 700, 400),
        "exits": (695, 0, 700, 9),
        "distributions": (1, 1, 40, 40),
    }
    for layer, bounds in areas.items():
        space.add_lwpolyline(box(*bounds), close=True, dxfattribs={"layer": layer})
    drawing.blocks.new("stall").add_lwpolyline([(0, 0), (3, 0), (3, 2), (0, 2)], close=True)
    for x in range(55, 690, 10):
        for y in range(5, 390, 20):
            space.add_blockref("stall", box(x, y, 0, 0)[0], {"layer": "obstacles", "rotation": x})
            space.add_circle(box(x, y + 10, 0, 0)[0], 0.4, {"layer": "obstacles"})
    for x in range(50, 700, 50):
        for y in np.arange(0, 400, 0.5):
            if y % 40 != 20:  # or else a gate
                space.add_line(*box(x, y, x, y + 0.5)[1:3], {"layer": "walls"})
    drawing.saveas(path)


def timed(what: str, work: Callable):
    started = time.process_time()
    result = work()
    print(f"{what:<44}{time.process_time() - started:6.2f} s")
    return result


def main() -> None:
    jostle.warm_up(models=jostle.models()[:1])
    with tempfile.TemporaryDirectory() as folder:
        plan, saved = Path(folder, "site.dxf"), Path(folder, "level.yaml")
        draw_site(plan)
        level = timed("Import a site of 13,000 entities", lambda: jostle.import_plan(plan).level)
        timed("Start a run on it", lambda: jostle.Simulation(level).step())
        places = np.random.default_rng(1).uniform(0, 300, (100_000, 2)).round(3)
        crowded = jostle.Level(crowds=[{"positions": places.tolist()}])
        timed("Save 100,000 listed people", lambda: jostle.save(crowded, saved))
        timed("Load them", lambda: jostle.load(saved))
    if sys.platform == "linux":
        import resource

        print(
            f"{'Peak memory':<44}{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3:6.0f} MB"
        )


if __name__ == "__main__":
    main()
