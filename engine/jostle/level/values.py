"""The kinds of value that level items are made of."""

import re
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, model_validator

_EXPONENT = re.compile(r"\d+(\.\d*)?[eE]\+?\d")


class Record(BaseModel):
    """Plain, immutable, validated data."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _as_meant(cls, data: Any) -> Any:
        """Take a choice in any letter case, 1e3 as a whole number, and a blank list as empty."""
        if not isinstance(data, dict):
            return data
        readers, lists = _forgiving_fields(cls)
        return {
            key: readers[key](value) if key in readers and isinstance(value, str) else value
            for key, value in data.items()
            if value is not None or key not in lists
        }


@cache
def _forgiving_fields(
    record_class: type[Record],
) -> tuple[dict[str, Callable[[str], Any]], set[str]]:
    readers: dict[str, Callable[[str], Any]] = {}
    lists = set()
    for name, field in record_class.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        if Literal in map(get_origin, kinds):
            readers[name] = lambda text: text.strip().lower()
        elif int in kinds:
            readers[name] = lambda text: float(text) if _EXPONENT.fullmatch(text) else text
        elif field.default in ((), {}):
            lists.add(name)
    return readers, lists


def about(description: str, unit: str = "", **limits: Any) -> Any:
    """A field's documentation. The inspector, the docs and the JSON Schema all read it."""
    return Field(description=description, json_schema_extra={"unit": unit}, **limits)


Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]
Point = tuple[Coordinate, Coordinate]
Each = TypeVar("Each")
# A long list is checked only up to its first mistake: a complaint for each would fill the memory.
Many = Annotated[tuple[Each, ...], Field(fail_fast=True)]
Outline = Annotated[Many[Point], Field(min_length=3)]


class Spread(Record):
    """A number that differs from person to person: normal, cut off at three deviations."""

    mean: Annotated[float, about("The average.")]
    sd: Annotated[float, about("The standard deviation.", ge=0)] = 0.0
