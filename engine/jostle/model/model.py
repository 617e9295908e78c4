"""A model ready to run: its terms, body and senses, with every value settled."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import cast

from jostle.level.model_choice import ModelChoice
from jostle.model.parameters import Parameter, Values, packed
from jostle.model.term import Term


@dataclass(frozen=True, eq=False)
class Settings:
    """A named group of parameters and their values. `set` addresses one as 'name.parameter'."""

    name: str
    parameters: tuple[Parameter, ...]
    values: Mapping[str, float]

    @cached_property
    def p(self) -> Values:
        """For kernels."""
        return packed(self.values)

    @cached_property
    def plain(self) -> Values:
        """For Python, which reads a numpy record slowly."""
        return cast(Values, SimpleNamespace(**self.values))


@dataclass(frozen=True, eq=False)
class ActiveTerm(Settings):
    """A term as one model uses it."""

    key: str  # its place in the catalogue, such as "gcfm/person"
    term: Term
    colour: str
    muted: bool
    acts_on: tuple[str, ...]  # crowd names; empty for all
    reacts_to: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    preset: str
    title: str
    choice: ModelChoice  # what it was built from
    terms: tuple[ActiveTerm, ...]
    body: Settings
    senses: Settings
    route: str  # "shortest", "straight" or "none"
    bodies: str  # "hard" or "soft"

    @property
    def settings(self) -> tuple[Settings, ...]:
        return (*self.terms, self.body, self.senses)
