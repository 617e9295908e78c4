"""What every part of the window shares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import pygame

from jostle import Level, Simulation
from jostle.level import Point, from_the_top
from jostle.model import Model
from jostle_app.render.camera import Bounds, Camera
from jostle_app.render.frame import View
from jostle_app.render.legends import room_for_legends
from jostle_app.render.scenery import differs_in_solids_alone
from jostle_app.render.storey import MOST_SIDE_BY_SIDE
from jostle_app.render.theme import LIGHT, Theme
from jostle_app.workspace.background_jobs import BackgroundJobs
from jostle_app.workspace.document import Document
from jostle_app.workspace.playback import Playback

Pixel = Sequence[float] | pygame.Vector2  # of the window


@dataclass
class Message:
    text: str = ""
    problem: bool = False
    age: float = 0.0  # seconds

    @property
    def is_shown(self) -> bool:
        """For as long as it takes to read."""
        return bool(self.text) and self.age <= (8 if self.problem else 2.5) + len(self.text) / 20


class Workspace:
    """The level being edited, the run of it, and how it is being looked at."""

    def __init__(self, playback: Playback, theme: Theme = LIGHT) -> None:
        self.playback, self.theme = playback, theme
        refuse = partial(self.say, problem=True)
        self.document = Document(playback.sim.level, self._offer, refuse, playback.finish_change)
        self.camera, self.view = Camera(), View()
        self.person: int | None = None  # the id of whoever is selected
        self.message = Message()
        self.panes = [pygame.Rect((0, 0), self.camera.size)]  # by floor shown, then by run
        self.background = BackgroundJobs()
        self.redraws = 0  # how often one has been asked for
        self.on_open: list[Callable[[], object]] = []
        # The timeline's: a change has made what came after it untrue; and pausing at a past step.
        self.on_branch: list[Callable[[], object]] = []
        self.go_to: Callable[[int], object] = lambda step: None
        self._insets = (0, 0, 0)
        self._show_floors()
        playback.on_reset.append(self.document.forget_run)
        self.fit()

    @property
    def sim(self) -> Simulation:
        return self.playback.sim

    @property
    def shown(self) -> Simulation:
        """The first simulation's latest finished moment. Reading it runs no physics."""
        return self.playback.shown[0]

    def drawing(self, pane: int) -> Level:
        """The live level to draw. A new wall is in it even before the run has taken it in."""
        live = self.playback.sims[pane].live_level
        if not self.playback.is_changing or live is not self.sim.level:
            return live
        return self.level

    @property
    def level(self) -> Level:
        return self.document.level

    @property
    def model(self) -> Model:
        return self.sim.model

    @property
    def floor(self) -> int:
        """The one that is edited."""
        return min(self.view.floor, max(len(self.level.floors) - 1, 0))

    def shown_floors(self) -> list[int]:
        is_all = self.view.all_floors and self.level.floors
        return from_the_top(self.level) if is_all else [self.floor]

    def pane_floors(self) -> list[int]:
        """The floor that each pane shows."""
        floors = [floor for floor in self.shown_floors() for _ in self.playback.sims]
        return [*floors, *[self.floor] * len(self.panes)][: len(self.panes)]

    def point_at(self, pixel: Pixel) -> None:
        """Side by side, the floor under the mouse is the one that is edited."""
        for pane, floor in zip(self.panes, self.pane_floors(), strict=True):
            if pane.collidepoint(pixel[0], pixel[1]):
                self.view.floor = floor

    def _show_floors(self) -> None:
        self.view.floor, self.view.all_floors = 0, len(self.level.floors) <= MOST_SIDE_BY_SIDE

    def redraw(self) -> None:
        """Have the window drawn again, after a change that is not of the run, view or level."""
        self.redraws += 1

    def repaint(self) -> None:
        """Have even the pictures that are kept, of widgets and scenery, made again."""
        self.theme = replace(self.theme, edition=self.theme.edition + 1)

    def say(self, message: str, problem: bool = False) -> None:
        self.message = Message(message, problem)

    def open(self, level: Level, path: Path | None = None, saved: bool = True) -> None:
        """Show another level. If it cannot run, a LevelError leaves the present one in place."""
        self.playback.open(level)
        self.document.start(level, path, saved=saved)
        self.person, self.message = None, Message()
        self._show_floors()
        self.fit()
        for hook in self.on_open:
            hook()

    def fit(self, bounds: Bounds | None = None) -> None:
        """Show the whole level, and keep it so as the view changes until the camera is moved."""
        self.framed = bounds or self.sim.bounds
        self.camera.fit(self.framed, clear_of=self._insets)
        self._fitted = (self.camera.centre, self.camera.zoom)

    @property
    def in_view(self) -> Bounds | None:
        """What `fit` would have to be given to show the same, or None for the whole level."""
        if self._fitted != (self.camera.centre, self.camera.zoom):
            return self.camera.framing(self._insets)
        return None if self.framed == self.sim.bounds else self.framed

    def set_panes(self, panes: list[pygame.Rect], titled: bool) -> None:
        self.panes, camera, size = panes, self.camera, panes[0].size
        insets = room_for_legends(self.view, self.theme, size, titled)
        if self.level.floors:  # room for their names
            insets = insets[0], insets[1], max(insets[2], self.theme.px(18))
        if (size, insets) != (camera.size, self._insets):
            camera.size, self._insets = size, insets
            if self._fitted == (camera.centre, camera.zoom):
                self.fit(self.framed)

    def on_canvas(self, pixel: Pixel) -> bool:
        return any(pane.collidepoint(pixel[0], pixel[1]) for pane in self.panes)

    def in_pane(self, pixel: Pixel) -> Point:
        """A pixel of the window as one of the camera's."""
        x, y = pixel[0], pixel[1]
        if len(self.panes) == 1:
            return x - self.panes[0].left, y - self.panes[0].top
        floors = zip(self.panes, self.pane_floors(), strict=True)
        panes = [pane for pane, floor in floors if floor == self.floor] or self.panes
        pane = min(panes, key=lambda pane: pygame.Vector2(pane.center).distance_to((x, y)))
        return x - pane.left, y - pane.top

    def to_world(self, pixel: Pixel) -> Point:
        return self.camera.to_world(self.in_pane(pixel))

    def bring_to(self, sim: Simulation, level: Level, forgiving: bool) -> None:
        """Carry on in an edited level. Of compared runs, only the first follows its model."""
        own, is_switched = sim.model.choice, level.model != sim.level.model
        sim.set_level(level, forgiving=forgiving, wait=False)
        if is_switched and sim is not self.sim:
            sim.set_model(own)

    def _offer(self, level: Level, forgiving: bool) -> None:
        change = partial(self.bring_to, level=level, forgiving=forgiving)
        # A new floor takes the longest to work out, and tools need not know that it was accepted.
        if not forgiving and differs_in_solids_alone(level, self.level):
            self.playback.apply_soon(change, self.document.retract)
        else:
            self.playback.apply(change)
