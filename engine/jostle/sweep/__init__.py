"""Many runs of one level, over seeds, models and values."""
