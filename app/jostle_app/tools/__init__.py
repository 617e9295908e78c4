"""The mouse tools. The toolbar, the keys and the help are made from `TOOLS`."""

from jostle_app.tools.base import Tool

TOOLS: tuple[type[Tool], ...] = ()
