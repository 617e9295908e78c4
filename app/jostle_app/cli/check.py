"""`jostle check`."""

import typer

import jostle
from jostle_app.cli.options import LevelName, ModelName, Plugins, load_level
from jostle_app.cli.wording import contents


def command(level: LevelName, model: ModelName = None, plugins: Plugins = None) -> None:
    """Check a level without running it, and list its problems."""
    drawing = load_level(level)
    sim = jostle.Simulation(drawing, model=model)
    for warning in sim.warnings:
        typer.echo(f"Warning: {warning}", err=True)
    typer.echo(f"{level} is a valid level: {contents(drawing)}.")
