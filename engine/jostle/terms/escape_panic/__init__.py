"""Helbing, Farkas and Vicsek (2000), Simulating dynamical features of escape panic."""
