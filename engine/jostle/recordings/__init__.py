"""Trajectories: read from experiments and other simulators, and written for analysis."""
