"""An answer as a table, a chart or a file."""
