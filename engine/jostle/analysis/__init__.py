"""Measuring, explaining and rewinding a run. Looking never changes it."""
