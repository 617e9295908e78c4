"""A kit of steering forces, after the social forces of FlexSim."""
