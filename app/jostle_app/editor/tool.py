"""What a mouse tool is. Tools work in metres and never touch pygame."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import ClassVar

from jostle.level import Items, Point
from jostle_app.editor.editor import Editor
from jostle_app.editor.level_edits import Ref
from jostle_app.editor.pointer import Pointer as Pointer

NO_ITEMS = Items()


@dataclass
class Preview:
    """What a tool shows while it works. None of it is in the document."""

    items: Items = NO_ITEMS  # drawn as they will look
    outlines: list[list[Point]] = field(default_factory=list)
    lengths: list[tuple[Point, Point]] = field(default_factory=list)  # labelled in metres
    rings: list[tuple[Point, float]] = field(default_factory=list)
    people: list[Point] = field(default_factory=list)
    handles: list[Point] = field(default_factory=list)
    marked: Collection[Ref] = ()  # items to highlight
    removes: bool = False  # drawn as a warning
    caption: str = ""  # beside the mouse


class Tool:
    """A small state machine: it previews, forgets everything on `cancel`, and commits one edit."""

    label: ClassVar[str]
    icon: ClassVar[str]
    shortcut: ClassVar[str]
    group: ClassVar[str]  # the toolbar keeps a group together
    family: ClassVar[str] = ""  # tools of one family share a button
    hint: ClassVar[str]  # for the status line
    snaps: ClassVar[bool] = True
    shows_handles: ClassVar[bool] = False  # on the selection

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.cancel()

    @property
    def busy(self) -> bool:
        """Whether something is half done, for Escape to cancel."""
        return self.anchor is not None

    @property
    def anchor(self) -> Point | None:
        """The point that angles snap about."""
        return None

    @property
    def carried(self) -> Collection[Ref]:
        """The items that follow the mouse, which it must not snap to."""
        return ()

    def press(self, pointer: Pointer) -> None:
        """The left button went down."""

    def drag(self, pointer: Pointer) -> None:
        """Where the mouse is while the button is down; called at least once a frame."""

    def release(self, pointer: Pointer) -> None:
        """The button came up."""

    def move(self, pointer: Pointer) -> None:
        """The mouse moved with the button up."""

    def key(self, name: str) -> bool:
        """A key such as 'backspace' or '7' was pressed. Return True to keep it from the window."""
        return False

    def finish(self) -> None:
        """Enter, a right click or a change of tool: keep whatever is complete enough."""
        self.cancel()

    def cancel(self) -> None:
        """Drop whatever is half done."""

    def preview(self, pointer: Pointer) -> Preview:
        return Preview()
