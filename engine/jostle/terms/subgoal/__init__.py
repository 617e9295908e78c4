"""Sub-goals and deceleration: Journal of Computers 14(11), 2019."""
