"""What a mouse tool is. Tools work in metres and never touch pygame."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from jostle.level.schema import Items
from jostle.level.values import Point

if TYPE_CHECKING:
    from jostle_app.editing.editor import Editor


@dataclass(frozen=True)
class Pointer:
    """The mouse on the floor."""

    at: Point  # after snapping
    raw: Point
    pixel: float  # the width of one pixel, in metres
    shift: bool = False
    double: bool = False  # the second press of a double click


@dataclass
class Preview:
    """What a tool shows while it works. None of it is in the document."""

    items: Items = field(default_factory=Items)  # drawn as they will look
    outlines: list[list[Point]] = field(default_factory=list)
    lengths: list[tuple[Point, Point]] = field(default_factory=list)  # labelled in metres
    rings: list[tuple[Point, float]] = field(default_factory=list)
    handles: list[Point] = field(default_factory=list)
    caption: str = ""  # beside the mouse


class Tool:
    """A small state machine: it previews, forgets everything on `cancel`, and commits one edit."""

    label: ClassVar[str]
    icon: ClassVar[str]
    shortcut: ClassVar[str]
    hint: ClassVar[str]  # for the status line
    snaps: ClassVar[bool] = True

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.cancel()

    @property
    def anchor(self) -> Point | None:
        """The point that angles snap about."""
        return None

    def press(self, pointer: Pointer) -> None:
        """The left button went down."""

    def drag(self, pointer: Pointer) -> None:
        """The mouse moved with the button down."""

    def release(self, pointer: Pointer) -> None:
        """The button came up."""

    def move(self, pointer: Pointer) -> None:
        """The mouse moved with the button up."""

    def key(self, name: str) -> bool:
        """A key such as 'return' or '7' was pressed. Return True to keep it from the window."""
        return False

    def cancel(self) -> None:
        """Drop whatever is half done."""

    def preview(self, pointer: Pointer) -> Preview:
        return Preview()
