"""Searches for what was said, where a transcript cannot be read as it stands."""
