"""Models as data: terms, their parameters, and the catalogue of both."""
