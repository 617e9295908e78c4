"""Things that move: barriers, furniture and hinged doors."""
