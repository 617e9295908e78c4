"""Helbing and Molnár (1995), Social force model for pedestrian dynamics."""
