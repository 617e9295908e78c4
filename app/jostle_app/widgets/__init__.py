"""The widget kit: pygame_gui elements painted in Jostle's own theme."""
