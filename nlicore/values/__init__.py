"""The index of stored values, by which names in a question are recognised."""
