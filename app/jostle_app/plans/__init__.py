"""Floor plans, pictures and trajectories, in and out of the window."""
