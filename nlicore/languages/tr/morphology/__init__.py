"""Turkish: its rules as data, its root list, and how its names and numerals are read."""
