"""From the user's view to real tables and columns, and whether the two still fit."""
