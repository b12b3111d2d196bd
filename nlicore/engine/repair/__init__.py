"""Searches for what was meant, where the text cannot be read as it stands."""
