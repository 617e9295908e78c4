"""The terms of Jostle's own model, fitted to measured crowds."""
