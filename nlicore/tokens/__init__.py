"""Text into lattice edges: words, values, numbers and dates; spelling; speech."""
