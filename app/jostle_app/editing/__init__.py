"""Changing a level by hand: the document and its undo, selection, the inspector and files."""
