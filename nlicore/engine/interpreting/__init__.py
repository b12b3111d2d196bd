"""From whole text to its readings, or to a refusal that says why there are none."""
