"""Everything that plugs into the shell. Menus and tabs follow this order."""

from collections.abc import Callable

from jostle_app.debugging import feature as debugging
from jostle_app.editing import feature as editing
from jostle_app.filing import feature as filing
from jostle_app.plans import feature as plans
from jostle_app.presenting import comparing, recording, slides
from jostle_app.window import caption, help, switching, transport, viewing
from jostle_app.window.shell import Shell

FEATURES: tuple[Callable[[Shell], None], ...] = (
    editing.install,
    filing.install,
    plans.install,
    transport.install,
    viewing.install,
    caption.install,
    switching.install,
    debugging.install,
    slides.install,
    comparing.install,
    recording.install,
    help.install,
)
