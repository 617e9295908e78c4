"""Levels as files: opening, saving, reloading, autosave and the gallery."""
