"""Finding terms by name. A term's key is its module's path under `jostle/terms`."""

import functools
import importlib
from pathlib import Path

from jostle.errors import LevelError, unknown
from jostle.model.definition import models
from jostle.model.term import Term

_registered: dict[str, Term] = {}


def register_term(key: str, term: Term) -> None:
    """Make a term of your own available to every model and level."""
    if key in _shipped():
        raise ValueError(f"'{key}' is one of Jostle's own terms; choose another name.")
    _registered[key] = term


def term_keys() -> list[str]:
    """Every term that a model can use."""
    return [*_shipped(), *_registered]


def term_at(key: str) -> Term:
    if key in _registered:
        return _registered[key]
    term: Term = importlib.import_module(_shipped()[key]).TERM
    return term


def short_name(key: str) -> str:
    return key.rpartition("/")[2]


def find_key(given: str, model: str | None) -> str:
    """The key a name stands for. A short name means that model's term, or else the plainest."""
    wanted = given.strip().casefold()
    keys = {key.casefold(): key for key in term_keys()}
    for family in (f"{model}/", "", "social-force/", *(f"{name}/" for name in models())):
        if family + wanted in keys:
            return keys[family + wanted]
    raise LevelError(unknown("term", given, [*map(short_name, keys.values()), *keys.values()]))


@functools.cache
def _shipped() -> dict[str, str]:
    """Module names by key. They are listed without being imported, to keep start-up quick."""
    folder = Path(__file__).parents[1] / "terms"
    paths = (path.relative_to(folder).with_suffix("") for path in sorted(folder.rglob("[!_]*.py")))
    return {
        path.as_posix().rstrip("_").replace("_", "-"): ".".join(("jostle.terms", *path.parts))
        for path in paths
    }
