"""`jostle check`."""

import typer

import jostle
from jostle_app.cli.options import LevelName, Plugins


def command(level: LevelName, plugins: Plugins = None) -> None:
    """Check a level without running it."""
    jostle.load(level)
    typer.echo(f"{level} is a valid level.")
