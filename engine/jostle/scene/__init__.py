"""A level compiled into arrays: walls, goals and routes."""
