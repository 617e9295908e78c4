"""`jostle`: the window."""

from typing import Annotated

import typer

import jostle
from jostle.precompile import expect_first_start
from jostle_app.cli.options import ModelName, Plugins, Seed, load_level
from jostle_app.window.display import open_window

Levels = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[LEVEL]...",
        help="A level file, or a shipped level's name. PageDown goes on to any further ones.",
    ),
]
Present = Annotated[bool, typer.Option("--present", help="Start in presentation mode.")]


def command(
    levels: Levels = None,
    model: ModelName = None,
    seed: Seed = None,
    present: Present = False,
    plugins: Plugins = None,
) -> None:
    """Open the window, on the welcome scene if no level is given."""
    expect_first_start()
    names = levels or [str(jostle.shipped_levels()["welcome"])]
    first, *_ = [load_level(name) for name in names]  # a bad slide is found before the talk
    window = open_window()
    from jostle_app.window.start import start

    start(window, first, model, seed, names if len(names) > 1 else [], present)
    window.hide()  # the process may take a moment to end
