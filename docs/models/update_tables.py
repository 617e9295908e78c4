"""Rewrite the parameter tables in this folder's pages from the terms and presets themselves.

Run `python docs/models/update_tables.py [NAME ...]`. The page NAME.md of a model gets that model's
table between the two marker lines, and README.md gets the body and senses parameters.
"""

import re
import sys
from pathlib import Path

from jostle.model.catalogue import resolve
from jostle.model.definition import definitions
from jostle.model.model import Model, Settings
from jostle.model.parameters import Parameter
from jostle.model.settings import BODY, SENSES

START, END = "<!-- parameters -->", "<!-- end of parameters -->"
SHARED = {"body": BODY, "senses": SENSES}


def refreshed(page: Path) -> str:
    """A page's text with its table up to date."""
    rows = model_rows(page.stem) if page.stem in definitions() else shared_rows()
    rows.insert(1, ["---"] * len(rows[0]))
    table = "\n".join(f"| {' | '.join(cell.replace('|', '&#124;') for cell in r)} |" for r in rows)
    text = page.read_text(encoding="utf-8")
    return re.sub(f"{START}.*{END}", lambda _: f"{START}\n\n{table}\n\n{END}", text, flags=re.S)


def model_rows(name: str) -> list[list[str]]:
    """Every parameter of every term, and those of the body and senses that a preset changes."""
    presets = {preset: resolve(f"{name}:{preset}") for preset in definitions()[name].presets}
    models = list(presets.values())
    groups = {term.name: term.parameters for model in models for term in model.terms}
    rows = [heading(*(f"`{preset}`" for preset in presets))]
    for group, parameters in (groups | SHARED).items():
        for parameter in parameters:
            values = [value_in(model, group, parameter) for model in models]
            if group in groups or any(value != parameter.default for value in values):
                rows.append(row(group, parameter, values))
    for key, usual in (("route", "shortest"), ("bodies", "hard")):
        choices = [getattr(model, key) for model in models]
        if set(choices) != {usual}:
            rows.append([f"`{key}`", "", *choices, "", "See [models](README.md)."])
    return rows


def shared_rows() -> list[list[str]]:
    rows = [row(group, p, [p.default]) for group, listed in SHARED.items() for p in listed]
    return [heading("Default"), *rows]


def heading(*columns: str) -> list[str]:
    return ["Parameter", "Symbol", *columns, "Range", "Meaning"]


def value_in(model: Model, group: str, parameter: Parameter) -> float | None:
    settings: Settings | None = next((s for s in model.settings if s.name == group), None)
    return settings.values.get(parameter.name) if settings else None


def row(group: str, parameter: Parameter, values: list[float | None]) -> list[str]:
    span = f"{parameter.low:g} to {parameter.high:g} {parameter.unit}".rstrip()
    return [
        f"`{group}.{parameter.name}`",
        parameter.symbol,
        *(shown(parameter, value) for value in values),
        "true or false" if parameter.is_switch else span,
        parameter.meaning,
    ]


def shown(parameter: Parameter, value: float | None) -> str:
    if value is None:
        return "–"  # the preset does not use the term
    return str(bool(value)).lower() if parameter.is_switch else f"{value:g}"


if __name__ == "__main__":
    for page in Path(__file__).parent.glob("*.md"):
        if page.stem in sys.argv[1:] or not sys.argv[1:]:
            page.write_text(refreshed(page), encoding="utf-8", newline="\n")
