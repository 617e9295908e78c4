"""Small runs that between them call every kernel, cut into jobs that can be done side by side."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from jostle.jit.claims import IfMissing, Skipped, if_missing
from jostle.jit.program import warm_up_interpreter
from jostle.level.checks import validated
from jostle.level.schema import Level
from jostle.model.definition import definitions
from jostle.model.library import custom_terms, term_keys
from jostle.simulation import Simulation
from jostle.step.route_refresh import rehearse_refresh, with_routes
from jostle.step.step import Stepper

_SQUARE = [[0.5, 0.5], [2.5, 0.5], [2.5, 2.5], [0.5, 2.5]]

_PLAINEST: dict[str, Any] = {
    "area": [[0, 0], [6, 0], [6, 3], [0, 3]],
    "exits": [
        {"name": name, "polygon": [[5, y], [6, y], [6, y + 1], [5, y + 1]]}
        for name, y in (("south", 0), ("north", 2))
    ],
    "crowds": [
        {"polygon": _SQUARE, "count": 2, "speed": {"mean": 1, "sd": 0.1}},
        {"polygon": _SQUARE, "rate": 1, "choose": "quickest"},
    ],
}
# What each feature adds to it.
_SAMPLES: dict[str, dict[str, list[Any]]] = {
    # It is out of reach, so that pymunk is not imported.
    "props": {"props": [{"circle": [4, 2.7], "radius": 0.1}]},
    "signs": {"signs": [{"position": [4, 2]}]},
    "panic": {"panic": [{"position": [1, 1]}]},
    "waypoints": {
        "waypoints": [{"name": "stop", "position": [4, 1]}],
        "crowds": [{"polygon": _SQUARE, "count": 1, "waypoints": ["stop"]}],
    },
    "groups": {"crowds": [{"positions": [[1, 2], [1, 2.7]], "group": "pair"}]},
    "strangers": {"crowds": [{"polygon": _SQUARE, "count": 1, "knows": ["south"]}]},
    "listed people": {"crowds": [{"positions": [[3, 1], [3, 1.1]]}]},
}
_UPSTAIRS: dict[str, Any] = {
    "floors": [{"name": "ground"}, {"name": "upper"}],
    "stairs": [{"from": "ground", "to": "upper", "points": [[4, 1.5], [5, 1.5]], "width": 0.6}],
}
_SERVICES: dict[str, dict[str, Any]] = {
    "queues": {"waypoints": [{"name": "stop", "position": [4, 1], "capacity": 1, "one_of": "any"}]},
    "gates": {"gates": [{"points": [[4.5, 0], [4.5, 1]], "rate": 1}]},
    "speed zones": {"zones": [{"polygon": _SQUARE, "speed_factor": 0.5}]},
}

# A job may return more jobs.
Job = Callable[[], Any]


class Stage(NamedTuple):
    label: str
    jobs: list[Job]
    chain: Sequence[Job] = ()  # those of them whose kernels can only be found one after another


def stages(models: Sequence[str] | None, features: Sequence[str]) -> Iterator[Stage]:
    """With no models named: all of them, and then every other term and the analyses."""
    keys = dict(_PLAINEST)
    for sample in (sample for feature, sample in _SAMPLES.items() if feature in features):
        keys |= {key: [*keys.get(key, ()), *items] for key, items in sample.items()}
    full = validated(Level, keys)
    # With nobody in it and nowhere to go, a step's kernels need not wait for those of the routes.
    absent = [crowd.model_copy(update={"positions": ()}) for crowd in full.crowds if crowd.group]
    empty = full.model_copy(update={"exits": (), "crowds": tuple(absent)})
    plain: dict[str, Any] = {"without": _users_forces()}
    job = functools.partial
    chain = [job(_find_ways, full, {"terms": [], "route": "quickest", **plain})]
    engine: list[Job] = [*chain, job(warm_up_interpreter, with_threads=False)]
    engine += [job(warm_up_interpreter, with_threads=True)] * ("large crowd" in features)
    fittings: list[Job] = [
        job(_compilations, validated(Level, keys | more), {"terms": [], **plain})
        for feature, more in {"stairs": _UPSTAIRS, **_SERVICES}.items()
        if feature in features
    ]
    if models is not None:
        engine += fittings
    for name in definitions() if models is None else models:
        model = {"name": name, **plain}
        title = definitions()[name].title if name in definitions() else name
        own = job(_compilations, empty, model), job(_run, full, model)
        yield Stage(title, [*engine, *own], chain)
        engine, chain = [], []
    if models is None:
        terms = [{"use": key, "name": key} for key in term_keys() if key not in custom_terms]
        model = {"terms": terms, **plain}
        # A switch of model need not wait for what a level may never have.
        rest: list[Job] = [job(_compilations, empty, model), job(_look, full, model), _squeeze]
        yield Stage("Other terms", [*fittings, *rest])
    elif engine:
        yield Stage("Routes", [*engine, job(_run, full, {"terms": [], **plain})], chain)


def _find_ways(level: Level, model: dict[str, Any]) -> None:
    rehearse_refresh(with_routes(Simulation(level, model).snapshot()))


def _compilations(level: Level, model: dict[str, Any]) -> list[Job]:
    return Stepper(Simulation(level, model).snapshot()).program.compilations()


def _run(level: Level, model: dict[str, Any]) -> None:
    sim = Simulation(level, model)
    sim.step()
    if any(crowd.positions for crowd in level.crowds):  # it is drawn over them
        sim.add(walls=[{"points": [[3, 0.5], [3, 1.5]]}])


def _squeeze() -> None:
    """A crowd that barely fits its area, and a prop that it pushes."""
    crowd, prop = {"polygon": _SQUARE, "count": 22}, {"circle": [2.6, 1.5], "radius": 0.2}
    level = validated(Level, _PLAINEST | {"crowds": [crowd], "props": [prop]})
    Simulation(level, {"name": "escape-panic", "without": _users_forces()}).step(100)


def _users_forces() -> list[str]:
    """They need no compiling, and are not written for these levels."""
    return [key for key, custom in custom_terms.items() if custom.is_everywhere]


def _look(level: Level, model: dict[str, Any]) -> None:
    # Imported late, as a first start waits for whatever a worker imports.
    from jostle.analysis.collector import Collector
    from jostle.analysis.density import crowd_field
    from jostle.analysis.local_density import local_density
    from jostle.analysis.ways import metres_left

    sim = Simulation(level, model)
    sim.step()
    crowd_field(sim, sim.bounds)
    local_density(Collector(sim).log())
    metres_left(sim, 0, sim.positions)


def do(jobs: Sequence[Job], rule: IfMissing, direction: int = 1) -> bool:
    """Whether all were done, and none was skipped. `direction` is that through further jobs."""
    is_whole = True
    for job in jobs:
        try:
            with if_missing(rule):
                more = job()
        except Skipped:
            is_whole = False
        else:
            is_whole &= do(more[::direction], rule) if isinstance(more, list) else True
    return is_whole


def share_in(stage: Stage, worker: int) -> None:
    """Do what no other process is at. The first takes the chain, lest it be left for the end.

    Half begin at the far end of a step, as kernels that lie close together share their helpers.
    """
    if not worker:
        do(stage.chain, IfMissing.COMPILE)
    rest = [job for job in stage.jobs if job not in stage.chain]
    for _ in range(2):  # the second time, for what was left by one who had moved on
        if do(rest, IfMissing.SKIP_IF_CLAIMED, -1 if worker % 2 else 1):
            break
