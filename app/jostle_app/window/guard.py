"""Keeps the window, and the drawing in it, alive through any error."""

import contextlib
import logging
from collections.abc import Iterator

from jostle import LevelError
from jostle_app.window.workspace import Workspace


class Guard:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.faults: dict[str, Exception] = {}  # by message: each is logged once

    @contextlib.contextmanager
    def __call__(self) -> Iterator[None]:
        """A user's mistake is shown. Any other error pauses the run as well."""
        try:
            yield
        except LevelError as error:
            self._workspace.say(str(error), problem=True)
        except Exception as error:
            self._workspace.playback.playing = False
            cause = f"{type(error).__name__}: {error}"
            self._workspace.say(f"Paused after an error; your drawing is safe. {cause}", True)
            if cause not in self.faults and len(self.faults) < 100:
                self.faults[cause] = error
                logging.getLogger("jostle").exception("Jostle paused after an error.")
