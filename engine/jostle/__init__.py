"""Jostle: a real-time 2D crowd simulator."""
