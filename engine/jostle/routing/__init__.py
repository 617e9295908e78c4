"""The shortest walk to each goal, from anywhere on the floor."""
