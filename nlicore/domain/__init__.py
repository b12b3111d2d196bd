"""The user view, its mapping to a schema, and its lexicon: immutable data."""
