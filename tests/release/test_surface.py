"""A program written against release 0.1.0 keeps working. Additions are free."""

import inspect
import pkgutil
import re
from pathlib import Path

import numpy as np
import pytest
import yaml

import jostle
from jostle_app.cli.main import main

HERE = Path(__file__).parent
SURFACE = yaml.safe_load((HERE / "surface.yaml").read_bytes())
MODELS = yaml.safe_load((HERE / "models.yaml").read_bytes())


@pytest.mark.parametrize("name", SURFACE["calls"])
def test_a_call_takes_the_same_arguments(name):
    signature = inspect.signature(pkgutil.resolve_name(name))
    now = [parameter for parameter in signature.parameters.values() if parameter.name != "self"]
    by_name = {parameter.name: parameter for parameter in now}
    needed = set()
    for place, argument in enumerate(SURFACE["calls"][name]):
        mark, word, default = re.fullmatch(r"([*/]*)(\w+)(?:=(.*))?", argument).groups()
        if mark == "**":
            assert any(parameter.kind is parameter.VAR_KEYWORD for parameter in now)
            continue
        parameter = now[place] if mark == "/" else by_name[word]
        if mark == "*":
            assert parameter.kind is not parameter.POSITIONAL_ONLY
        elif not mark:
            assert (now[place].name, parameter.kind) == (word, parameter.POSITIONAL_OR_KEYWORD)
        if default is None:
            needed.add(word)
        elif default != "...":
            assert repr(parameter.default) == default
    named = [p for p in now if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    assert {parameter.name for parameter in named if parameter.default is parameter.empty} <= needed


@pytest.mark.parametrize("module", SURFACE["names"])
def test_names_import_from_where_they_did(module):
    home = pkgutil.resolve_name(module)
    assert [name for name in SURFACE["names"][module] if not hasattr(home, name)] == []


@pytest.mark.parametrize("command", SURFACE["commands"])
def test_a_command_keeps_its_flags(command, capsys):
    with pytest.raises(SystemExit) as stop:
        main([command, "--help"])
    assert stop.value.code == 0
    assert set(SURFACE["commands"][command]) <= set(
        re.findall(r"--[\w-]+", capsys.readouterr().out)
    )


def test_shipped_levels_keep_their_names():
    assert set(SURFACE["levels"]) <= set(jostle.shipped_levels())


def test_a_simulation_keeps_its_attributes():
    sim = jostle.Simulation(jostle.load(HERE / "runs" / "room.yaml"), "gcfm:published")
    shapes = {
        (11,): "ids crowds masses radii desired_speeds fear lost signs_seen",
        (11, 2): "positions velocities headings axes",
        (11, 1): "signs_known",
    }
    for shape, names in shapes.items():
        assert {name: getattr(sim, name).shape for name in names.split()} == dict.fromkeys(
            names.split(), shape
        )
    assert (sim.time, sim.dt, sim.steps, sim.seed) == (0, 0.01, 0, 3)
    assert (sim.entered, sim.exited, sim.done, sim.rerouting) == (11, 0, False, False)
    assert (list(sim.warnings), list(sim.prop_outlines)) == ([], [])
    assert set(sim.forces()) == set(sim.force_colours) == {"drive", "person", "wall", "constraint"}
    assert (sim.model.name, sim.model.preset, len(sim.model.terms)) == ("gcfm", "published", 3)
    assert sim.level == sim.live_level
    assert 59 < sim.walkable.area < 60
    assert np.allclose(sim.bounds, (0, 0, 10, 6), atol=0.1)


def test_an_error_keeps_its_parts():
    with pytest.raises(jostle.LevelError) as caught:
        jostle.loads("version: 1\ndt: -1", file="mine.yaml")
    error = caught.value
    assert (error.key, error.file, error.line) == (("dt",), "mine.yaml", 2)
    assert error.problem in str(error)


@pytest.fixture(scope="module")
def choose():
    """Opens a level with this model, and gives the names of the terms that it runs."""
    sim = jostle.Simulation(jostle.loads("version: 1"))

    def choose(model):
        sim.set_model(jostle.loads(yaml.safe_dump({"version": 1, "model": model})).model)
        return set(sim.force_colours)

    return choose


def test_models_keep_their_keys():
    released = list(dict.fromkeys(preset.partition(":")[0] for preset in MODELS["presets"]))
    assert jostle.models()[: len(released)] == released


@pytest.mark.parametrize("preset", MODELS["presets"])
def test_a_preset_keeps_its_terms_and_takes_their_parameters(preset, choose):
    terms = MODELS["presets"][preset]
    defaults = {
        f"{name}.{parameter}": values[0]
        for name, key in terms.items()
        for parameter, values in MODELS["terms"][key].items()
    }
    assert set(terms) <= choose({"name": preset, "set": defaults})


@pytest.mark.parametrize("term", MODELS["terms"])
def test_a_term_takes_its_released_values(term, choose):
    for parameter, values in MODELS["terms"][term].items():
        for value in values:
            assert "it" in choose(
                {"terms": [{"use": term, "name": "it", "set": {parameter: value}}]}
            )


@pytest.mark.parametrize("group", MODELS["settings"])
def test_body_and_senses_take_their_released_values(group, choose):
    for parameter, values in MODELS["settings"][group].items():
        for value in values:
            assert "drive" in choose({"set": {f"{group}.{parameter}": value}})


def test_take_step_ends_with_events_and_arrivals():
    from jostle.stepping.step import plan_step, take_step

    sim = jostle.Simulation(jostle.load(HERE / "runs" / "room.yaml"))
    sim.add(
        crowds=[{"polygon": [[1, 1], [3, 1], [3, 3]], "rate": 20, "count": 50}],
        events=[{"at": 0.1, "model": "gcfm"}],
    )
    state, before = sim.snapshot(), sim.entered
    for _ in range(20):
        state = take_step(state, plan_step(state))
    sim.step(20)
    assert (state.model.name, state.entered) == ("gcfm", sim.entered) and sim.entered > before
    assert (state.people.position == sim.positions).all()
