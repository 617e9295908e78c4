"""Parameters, from which sliders, range checks and the reference are generated."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, cast

import numpy as np


@dataclass(frozen=True)
class Parameter:
    name: str  # in words; a kernel reads it as `p.name`
    symbol: str  # as the paper prints it
    unit: str
    default: float
    low: float
    high: float
    meaning: str = ""
    is_switch: bool = False  # on or off, which a kernel reads as 1 or 0
    follows: str | None = None  # 'term key.parameter', whose value it takes unless it is set

    def problem_with(self, value: float) -> str | None:
        if self.is_switch:
            return None if value in (0, 1) else f"'{self.name}' is true or false, not {value:g}."
        if isinstance(value, bool):
            return f"'{self.name}' is a number, not {str(value).lower()}."
        if self.low <= value <= self.high:
            return None
        return f"{value:g} is outside {self.low:g} to {self.high:g} {self.unit}".rstrip() + "."


def switch(name: str, default: bool, meaning: str, follows: str | None = None) -> Parameter:
    """A parameter that is on or off."""
    return Parameter(name, "", "", default, 0, 1, meaning, is_switch=True, follows=follows)


class Values(Protocol):
    """Parameter values by attribute, in Python and in kernels alike."""

    def __getattr__(self, name: str) -> float: ...


def packed(values: Mapping[str, float]) -> Values:
    """Values as the numpy record that kernels take."""
    fields = [(name, np.float64) for name in values] or [("none", np.float64)]
    return cast(Values, np.rec.array([tuple(values.values()) or (0.0,)], dtype=fields)[0])
