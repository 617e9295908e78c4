"""Drawing the same again without working it out, which is most of the cost of small things."""

from collections.abc import Callable

from jostle_app.render.painter import DrawCall, Painter


class DisplayLists:
    """What was last drawn under each name, as the calls that it came to."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[object, list[DrawCall]]] = {}

    def draw(self, name: str, key: object, painter: Painter, paint: Callable[[], object]) -> None:
        """`key` is all that `paint` depends on, besides the painter and its camera."""
        needs = key, painter.setting
        if name in self._kept and self._kept[name][0] == needs:
            for call in self._kept[name][1]:
                call(painter)
        else:
            self._kept.pop(name, None)
            if (calls := painter.noting(paint)) is not None:
                self._kept[name] = needs, calls
