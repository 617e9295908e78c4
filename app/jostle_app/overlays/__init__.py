"""Pictures laid over the floor. The Debug tab and `jostle render` name them."""

from jostle_app.drawing.frame import Overlay
from jostle_app.overlays.contacts import Overlaps, Pressure
from jostle_app.overlays.contours import RouteContours
from jostle_app.overlays.field import ForceField
from jostle_app.overlays.heat import Density, Speed
from jostle_app.overlays.trails import Trails

OVERLAYS: dict[str, type[Overlay]] = {
    "field": ForceField,
    "route": RouteContours,
    "density": Density,
    "speed": Speed,
    "pressure": Pressure,
    "overlaps": Overlaps,
    "trails": Trails,
}
