"""The window: its loop, its layout, and the shell that features plug into."""
