"""Chraibi, Seyfried and Schadschneider (2010), Generalized centrifugal-force model."""
