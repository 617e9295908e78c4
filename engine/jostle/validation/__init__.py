"""Checks of the models against their papers, real crowds and guidelines."""
