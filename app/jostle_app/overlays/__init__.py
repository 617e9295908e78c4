"""Pictures laid over the floor. The View settings and `jostle render` name them."""

from jostle_app.drawing.frame import Overlay

OVERLAYS: dict[str, type[Overlay]] = {}
