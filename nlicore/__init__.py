"""The query engine. It imports nothing from Django."""
