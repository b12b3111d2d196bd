"""A user's database: its address, read-only connections to it, and its catalogue."""
