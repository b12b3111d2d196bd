"""From a reading to its rows, headings and notes."""
