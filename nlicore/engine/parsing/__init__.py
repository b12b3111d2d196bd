"""From text to chart states: the input lattice, and the parser that steps through it."""
