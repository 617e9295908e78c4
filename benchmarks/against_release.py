"""The checkout's speed beside an earlier commit's, as ratios from one run.

    python benchmarks/against_release.py [--commit f64c8bb] [--rows start,paused,...]

The commit is unpacked in a temporary folder, with any package that only it needs. Every figure
comes from a process of its own (`probes.py`), and the two versions take turns. With no screen it
starts Xvfb. Run it on a machine that is doing nothing else.
"""

import argparse
import collections
import compileall
import contextlib
import functools
import itertools
import json
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
import zipfile
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PROBES = [sys.executable, str(CHECKOUT / "benchmarks" / "probes.py")]
HALL_MODELS = ("escape-panic:published", "gcfm:published", "everyday")
AVX2 = {
    "NUMBA_CPU_NAME": "haswell",
    "NUMBA_CPU_FEATURES": "+avx,+avx2,+fma,+bmi,+bmi2,+f16c,+lzcnt,+popcnt,+sse4.1,+sse4.2",
}


class Version:
    """One source tree, with a kernel cache of its own."""

    def __init__(self, root, scratch, cache):
        paths = os.pathsep.join(str(root / name) for name in ("engine", "app", "packages"))
        inherited = {key: value for key, value in os.environ.items() if "JOSTLE" not in key}
        own = {"PYTHONPATH": paths, "JOSTLE_DATA": str(scratch), "PYGAME_HIDE_SUPPORT_PROMPT": "1"}
        self.environment = inherited | own | ({"JOSTLE_CACHE": str(cache)} if cache else {})

    def probe(self, *arguments, **settings):
        command = [*PROBES, *map(str, arguments)]
        output = subprocess.check_output(command, env=self.environment | settings)
        return json.loads(output.splitlines()[-1])

    def stepper(self, *arguments, **settings):
        command, pipe = [*PROBES, "step", *map(str, arguments)], subprocess.PIPE
        return subprocess.Popen(command, env=self.environment | settings, stdin=pipe, stdout=pipe)


def in_turns(*teams, seconds=8):
    """The median milliseconds a step of each team of steppers, whose members run at the same time.

    Turns are short, so that whatever else slows the machine slows all teams alike.
    """

    def turn(team):
        for process in team:
            process.stdin.write(b"\n")
            process.stdin.flush()
        return statistics.harmonic_mean([float(process.stdout.readline()) for process in team])

    for team in teams:
        turn(team)  # it may have to compile
    rounds, end = [], time.perf_counter() + seconds
    while time.perf_counter() < end:
        rounds.append([turn(team) for team in teams])
    for process in itertools.chain(*teams):
        process.communicate()
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def on_first_core(process):
    """For work on one thread. A virtual machine's cores can differ in speed by half."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(process.pid, {min(os.sched_getaffinity(0))})
    return process


def install(commit, folder):
    archive = folder.with_suffix(".zip")
    subprocess.run(["git", "archive", "-o", archive, commit], cwd=CHECKOUT, check=True)
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder)
    project = tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    if missing := [each for each in project["dependencies"] if not is_installed(each)]:
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", folder / "packages"]
        subprocess.run([*pip, *missing], check=True)
    return compiled(folder)


def install_checkout(folder):
    for name in ("engine", "app", "levels", "assets"):
        shutil.copytree(CHECKOUT / name, folder / name)
    return compiled(folder)


def compiled(folder):
    """To bytecode, as pip leaves what it installs."""
    compileall.compile_dir(folder, quiet=2)
    return folder


def is_installed(requirement):
    return any(metadata.distributions(name=re.match(r"[\w.-]+", requirement)[0]))


@contextlib.contextmanager
def screen():
    if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"} & {*os.environ}:
        yield
    elif shutil.which("Xvfb"):
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24", "-nolisten", "tcp"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
            os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
            try:
                yield
            finally:
                server.terminate()
    else:
        print("With no screen and no Xvfb, frames leave out the copy to the screen.\n")
        os.environ["SDL_VIDEODRIVER"] = "dummy"
        yield


def show(measure, old, new, unit, goal="", is_met=None):
    verdict = "" if is_met is None else "met" if is_met else "missed"
    figures = [f"{float(f'{value:.3g}'):g}{unit}" for value in (old, new)]
    ratio = f"{new / old:.2f}" if old else ""
    print(f"| {' | '.join((measure, *figures, ratio, goal, verdict))} |", flush=True)


def at_most(measure, old, new, unit, ratio):
    show(measure, old, new, unit, f"ratio at most {ratio:.2f}", new <= ratio * old)


def starts(versions, untils, is_first):
    """Each version's median seconds to each stage, over a start that goes up to each of these."""
    times = [collections.defaultdict(list) for _ in versions]
    for until, (version, own) in itertools.product(untils, zip(versions, times, strict=True)):
        if is_first:
            shutil.rmtree(version.environment["JOSTLE_CACHE"], ignore_errors=True)
        for stage, seconds in version.probe("start", time.time(), until).items():
            own[stage].append(seconds)
    return [{stage: statistics.median(each) for stage, each in own.items()} for own in times]


def start_rows(versions):
    old, new = starts(versions, ["moving"] * 4 + ["ready"], is_first=True)
    at_most("First start to a moving crowd", old["moving"], new["moving"], " s", 0.4)
    at_most("First start to every model ready", old["ready"], new["ready"], " s", 0.4)
    for version in versions:
        version.probe("warm")
    later = starts(versions, ["moving"] * 5, is_first=False)
    goal, is_met = "as soon as a later start", new["drawing"] <= later[1]["drawing"]
    show("First start to drawing", old["drawing"], new["drawing"], " s", goal, is_met)
    show("Later start to a moving crowd", *(each["moving"] for each in later), " s")


def paused_rows(versions):
    old, new = (version.probe("paused")["core"] for version in versions)
    show("Window paused and untouched, of a core", old, new, "%", "at most 3%", new <= 3)


def frame_rows(versions):
    for count in (1000, 2000):
        old, new = (version.probe("play", count, "everyday") for version in versions)
        at_most(f"A frame of {count:,}, `everyday`", old["median"], new["median"], " ms", 1 / 3)
        show("The same, all threads, of a core", old["core"], new["core"], "%")


def crowd_rows(versions):
    """The window draws at most 60 frames a second, which a fast processor reaches either way."""
    for count, model in ((10_000, "escape-panic"), (10_000, "everyday"), (50_000, "everyday")):
        is_panned = count > 10_000
        old, new = (each.probe("play", count, model, "yes" * is_panned) for each in versions)
        what = f"Window, {count:,}, `{model}`" + ", panning" * is_panned
        goal = "full rate" if is_panned else "ratio 3, or full rate"
        is_met = new["rate"] >= (57 if is_panned else min(3 * old["rate"], 57))
        show(f"{what}: frames", old["rate"], new["rate"], "/s", goal, is_met)
        is_met = new["speed"] >= min(1.6 * old["speed"], 0.98)
        verdict = () if is_panned else ("ratio 1.6, or real time", is_met)
        show(f"{what}: speed", old["speed"], new["speed"], "×", *verdict)


def wall_rows(versions):
    for watched in ("", "with a counting line and the Person tab"):
        old, new = (version.probe("wall", watched)["longest"] for version in versions)
        at_most(f"Longest frame of a wall among 2,000 {watched}".strip(), old, new, " ms", 1 / 3)


def step_rows(versions):
    for a_call, how in (("", "many to a call"), (1, "one to a call")):
        steppers = [each.stepper(200, "everyday", a_call) for each in versions]
        old, new = in_turns(*([on_first_core(process)] for process in steppers))
        at_most(f"A step of 200, `everyday`, {how}", old, new, " ms", 1 / 4)


def thread_rows(versions):
    gains, shares = [], []
    for version in versions:
        hall = functools.partial(version.stepper, 10_000, "everyday")
        teams = [[hall(JOSTLE_THREADS=count) for count in team] for team in ("1", "2", "11")]
        one, two, side_by_side = in_turns(*teams, seconds=15)
        apart = 2 * one / side_by_side
        gains.append(one / two)
        shares.append(100 * one / two / apart)
    show("Two threads against one, 10,000, `everyday`", *gains, " times")
    show("The same, of what two processes gain", *shares, "%", "at least 85%", shares[1] >= 85)


def hall_rows(versions):
    for model in HALL_MODELS:
        old, new = in_turns(*([version.stepper(10_000, model)] for version in versions))
        at_most(f"A step of the hall of 10,000, `{model}`", old, new, " ms", 1 / 1.5)
        if find_spec("jupedsim"):
            theirs = versions[1].probe("jupedsim", model)["step"]
            show("The same, against JuPedSim", theirs / old, theirs / new, " times")


def avx2_rows(versions):
    if platform.machine().lower() not in ("x86_64", "amd64"):
        return
    for model in HALL_MODELS:
        pairs = (
            in_turns([each.stepper(10_000, model, **AVX2)], [each.stepper(10_000, model)])
            for each in versions
        )
        old, new = (narrow / usual for narrow, usual in pairs)
        measure = f"Compiled for AVX2 alone, `{model}`"
        show(measure, old, new, " times as long", "at most 1.3 times", new <= 1.3)


ROWS = {
    "start": start_rows,
    "paused": paused_rows,
    "frame": frame_rows,
    "crowd": crowd_rows,
    "wall": wall_rows,
    "step": step_rows,
    "threads": thread_rows,
    "hall": hall_rows,
    "avx2": avx2_rows,
}


def processor():
    with contextlib.suppress(OSError, TypeError):
        return re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[1]
    return platform.processor()


def stolen_seconds():
    """For which a virtual machine's cores have been kept waiting by its host, where Linux says."""
    with contextlib.suppress(OSError):
        return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")
    return 0.0


def print_rows(rows, versions):
    stolen = []
    for row in rows:
        before, began = stolen_seconds(), time.perf_counter()
        ROWS[row](versions)
        share = (stolen_seconds() - before) / (time.perf_counter() - began) / os.cpu_count()
        stolen += [f"{row} {share:.0%}"] * (share >= 0.01)
    if stolen:
        print(f"\nThe host took the cores away for part of the time: {', '.join(stolen)}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--commit", default="f64c8bb")
    parser.add_argument("--rows", default=",".join(ROWS), help=f"some of: {', '.join(ROWS)}")
    options = parser.parse_args()
    chosen = options.rows.split(",")
    if unknown := set(chosen) - set(ROWS):
        parser.error(f"there is no row {', '.join(sorted(unknown))}; choose from {', '.join(ROWS)}")
    with tempfile.TemporaryDirectory() as name, screen():
        scratch, versions = Path(name), []
        roots = install(options.commit, scratch / "old"), install_checkout(scratch / "new")
        for label, root in zip(("old", "new"), roots, strict=True):
            # A first start needs an empty cache, and leaves it warm for the other rows.
            cache = scratch / f"{label}-cache" if "start" in chosen else None
            versions.append(Version(root, scratch / f"{label}-data", cache))
        print(f"{processor()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
        print(f"| Measure | {options.commit} | Checkout | Ratio | Goal | |\n{'|---' * 6}|")
        for version in versions if "start" not in chosen else ():
            version.probe("warm")
        print_rows([row for row in ROWS if row in chosen], versions)


if __name__ == "__main__":
    main()
