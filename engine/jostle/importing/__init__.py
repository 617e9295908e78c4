"""Floor plans to levels: a reader makes a `Plan`, and `build_level` makes the level."""
