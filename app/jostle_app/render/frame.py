"""What one picture of a simulation is drawn from."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from jostle import Level
from jostle.support import Floats, Ints
from jostle_app.render.camera import Camera
from jostle_app.render.display_lists import DisplayLists
from jostle_app.render.painter import Painter
from jostle_app.render.studies import Studies
from jostle_app.render.term_strengths import Strengths

if TYPE_CHECKING:
    from jostle import Simulation
    from jostle.analysis import RunMap

SUM = "sum alone"  # the legend's last entry


def as_bytes(colours: Iterable[str]) -> Ints:
    """(N, 3) red, green and blue."""
    packed = bytes.fromhex("".join(colour[1:] for colour in colours))
    return np.frombuffer(packed, np.uint8).reshape(-1, 3).astype(np.int64)


@dataclass
class View:
    """What the viewer has chosen to see. None of it changes the run."""

    arrows: bool = False
    hidden_terms: set[str] = field(default_factory=set)
    sum_only: bool = False
    linear_arrows: bool = False
    arrow_size: float = 1.0
    colour_by: str = "crowd"
    grid: bool = True
    legends: bool = True
    shared_legend: bool = False  # the arrows have one legend for several panes, outside them
    overlays: set[str] = field(default_factory=set)
    field_term: str | None = None  # the term whose field an overlay shows
    run_map: RunMap | None = None  # of the first pane's run
    floor: int = 0  # the one that is shown or, side by side, edited
    all_floors: bool = True  # side by side, in a level that has several

    def key(self) -> object:
        """A value that differs whenever the view does."""
        return [copy.copy(value) for value in vars(self).values()]

    def shows(self, name: str) -> bool:
        """Whether a term, or the sum, has arrows."""
        return self.sum_only if name == SUM else not (self.sum_only or name in self.hidden_terms)

    def flip_term(self, name: str, listed: Iterable[str], alone: bool) -> None:
        """Hide or show a term's arrows. Or show them `alone` of those listed, or all again."""
        if name == SUM or (self.sum_only and not alone):
            self.sum_only = not self.sum_only
        elif alone:
            self.sum_only, others = False, set(listed) - {name, SUM}
            self.hidden_terms = set() if self.hidden_terms == others else others
        else:
            self.hidden_terms ^= {name}


@dataclass(frozen=True)
class ColourScale:
    """Colours for the numbers from `low` to `high`, and the legend that says so."""

    title: str
    unit: str
    low: float
    high: float
    ramp: tuple[str, ...]
    bands: tuple[str, ...] = ()  # a name for each colour, if they are steps and not a blend

    def colours(self, values: Floats) -> Ints:
        """Bytes of red, green and blue, along a new last axis."""
        stops = as_bytes(self.ramp)
        steps = np.linspace(0, len(stops) - 1, 256)
        table = np.column_stack([np.interp(steps, range(len(stops)), each) for each in stops.T])
        shares = np.nan_to_num((values - self.low) / ((self.high - self.low) or 1.0))
        rgb: Ints = table.astype(np.uint8).take((np.clip(shares, 0, 1) * 255).astype(np.intp), 0)
        return rgb


class Frame:
    """One view of one simulation. Layers paint on it, and add their legends to `scales`."""

    def __init__(
        self,
        painter: Painter,
        sim: Simulation,
        view: View | None = None,
        positions: Floats | None = None,
        person: int | None = None,
        *,
        pane: int = 0,
        drawing: Level | None = None,
        floor: int | None = None,
        is_first: bool = True,
    ) -> None:
        """It shows one floor: by default, the view's. People on others have no positions."""
        self.painter, self.view = painter, view or View()
        self.floor = min(self.view.floor if floor is None else floor, sim.scene.plane.floors - 1)
        self.is_first = is_first  # of its run's floors; that one has the title and the legends
        self.sim = sim = sim.on_floor(self.floor)
        if positions is not None and sim.live_level.floors:
            positions = np.where(np.isnan(sim.positions), np.nan, positions)
        self.theme, self.level = painter.theme, sim.live_level
        self.camera = painter.camera or Camera()
        self.positions = sim.positions if positions is None else positions  # between two steps
        self.person = person  # the id of whoever is selected
        self.pane = pane  # which of the compared runs it is
        self.drawing = drawing or self.level  # shows an edit that `sim` has yet to catch up with
        self.scales: list[ColourScale] = []
        self.strengths: Strengths = {}  # of the terms, once their arrows are drawn
        # The renderer puts its own here, which last.
        self.studies, self.display_lists = Studies(), DisplayLists()

    def repeat(self, name: str, key: object, paint: Callable[[], object]) -> None:
        """Paint something that looks the same for as long as `key` is, and quicker from then on."""
        self.display_lists.draw(name, key, self.painter, paint)


class Overlay:
    """A picture laid over the floor. Each view makes its own, so it may keep things.

    Whatever is slow, or runs any physics, goes through `frame.studies`.
    """

    title: ClassVar[str]
    tip: ClassVar[str] = ""
    above_people: ClassVar[bool] = False

    def observe(self, sim: Simulation) -> None:
        """Called as the run goes on, even when no picture is drawn of that moment."""

    def draw(self, frame: Frame) -> None:
        raise NotImplementedError
