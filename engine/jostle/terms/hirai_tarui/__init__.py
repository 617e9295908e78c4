"""Hirai and Tarui (1975), A simulation of the behavior of a crowd in panic."""
