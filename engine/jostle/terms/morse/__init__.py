"""Exponential potentials and damping (Mabrouk 2011)."""
