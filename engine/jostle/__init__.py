"""Jostle: a real-time 2D crowd simulator.

Names are imported on first use, so that reading a level does not wait for the compiler.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jostle.custom.defining import custom_force as custom_force
    from jostle.custom.plugins import load_plugin as load_plugin
    from jostle.errors import LevelError as LevelError
    from jostle.importing.building import import_plan as import_plan
    from jostle.level.model_choice import ModelChoice as ModelChoice
    from jostle.level.reading import load as load
    from jostle.level.reading import loads as loads
    from jostle.level.reading import shipped_levels as shipped_levels
    from jostle.level.schema import Level as Level
    from jostle.level.writing import dumps as dumps
    from jostle.level.writing import save as save
    from jostle.model.definition import models as models
    from jostle.recordings.reading import read_recording as read_recording
    from jostle.recordings.recorder import Recorder as Recorder
    from jostle.running import run as run
    from jostle.simulation import Simulation as Simulation
    from jostle.warming import warm_up as warm_up

_HOMES = {
    "Level": "jostle.level.schema",
    "LevelError": "jostle.errors",
    "ModelChoice": "jostle.level.model_choice",
    "Simulation": "jostle.simulation",
    "models": "jostle.model.definition",
    "warm_up": "jostle.warming",
    "custom_force": "jostle.custom.defining",
    "load_plugin": "jostle.custom.plugins",
    "dumps": "jostle.level.writing",
    "load": "jostle.level.reading",
    "loads": "jostle.level.reading",
    "import_plan": "jostle.importing.building",
    "Recorder": "jostle.recordings.recorder",
    "read_recording": "jostle.recordings.reading",
    "run": "jostle.running",
    "save": "jostle.level.writing",
    "shipped_levels": "jostle.level.reading",
}

if not TYPE_CHECKING:  # so that the type checker still catches a misspelt name
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'jostle' has no attribute '{name}'")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})
