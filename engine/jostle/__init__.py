"""Jostle: a real-time 2D crowd simulator.

Names are imported on first use, so that reading a level does not wait for the compiler.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from jostle.support.moved import MovedModules

if TYPE_CHECKING:
    from jostle.custom.decorator import custom_force as custom_force
    from jostle.custom.plugins import load_plugin as load_plugin
    from jostle.importing.builder import import_plan as import_plan
    from jostle.level.model_choice import ModelChoice as ModelChoice
    from jostle.level.reader import shipped_levels as shipped_levels
    from jostle.level.schema import Level as Level
    from jostle.level.writer import dumps as dumps
    from jostle.level.writer import save as save
    from jostle.loader import load as load
    from jostle.loader import loads as loads
    from jostle.model.definition import models as models
    from jostle.precompile.warming import warm_up as warm_up
    from jostle.recordings.readers import read_recording as read_recording
    from jostle.recordings.recorder import Recorder as Recorder
    from jostle.runner import run as run
    from jostle.simulation import Simulation as Simulation
    from jostle.support.errors import LevelError as LevelError

_HOMES = {
    "Level": "jostle.level.schema",
    "LevelError": "jostle.support.errors",
    "ModelChoice": "jostle.level.model_choice",
    "Simulation": "jostle.simulation",
    "models": "jostle.model.definition",
    "warm_up": "jostle.precompile.warming",
    "custom_force": "jostle.custom.decorator",
    "load_plugin": "jostle.custom.plugins",
    "dumps": "jostle.level.writer",
    "load": "jostle.loader",
    "loads": "jostle.loader",
    "import_plan": "jostle.importing.builder",
    "Recorder": "jostle.recordings.recorder",
    "read_recording": "jostle.recordings.readers",
    "run": "jostle.runner",
    "save": "jostle.level.writer",
    "shipped_levels": "jostle.level.reader",
}

_MOVED = {
    "jostle.importing.building": "jostle.importing.builder",
    "jostle.lanes": "jostle.jit.simd",
    "jostle.stepping": "jostle.step",
    "jostle.stepping.inputs": "jostle.step.inputs",
    "jostle.stepping.step": "jostle.single_step",
}
sys.meta_path.insert(0, MovedModules(_MOVED))

if not TYPE_CHECKING:  # so that the type checker still catches a misspelt name
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'jostle' has no attribute '{name}'")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})
