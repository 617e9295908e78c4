"""The kinds of value that level items are made of."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field


class Record(BaseModel):
    """Plain, immutable, validated data."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


def about(description: str, unit: str = "", **limits: Any) -> Any:
    """A field's documentation. The inspector, the docs and the JSON Schema all read it."""
    return Field(description=description, json_schema_extra={"unit": unit}, **limits)


Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]
Point = tuple[Coordinate, Coordinate]
Outline = Annotated[tuple[Point, ...], Field(min_length=3)]


class Spread(Record):
    """A number that differs from person to person: normal, cut off at three deviations."""

    mean: Annotated[float, about("The average.")]
    sd: Annotated[float, about("The standard deviation.", ge=0)] = 0.0
