"""The parameters that the repulsion from people and from walls have alike."""

from jostle.kit import Parameter

PARAMETERS = (
    Parameter("strength", "A", "N", 2000, 0, 10_000, "The force as bodies touch."),
    Parameter("range", "B", "m", 0.08, 0.01, 1, "The gap over which it falls by e."),
    Parameter("cutoff", "", "ranges", 10, 1, 30, "The gap where it ends; at 10, 0.005% is left."),
)
