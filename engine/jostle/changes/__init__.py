"""Changes to a running simulation: edits, events and the user's hand."""
