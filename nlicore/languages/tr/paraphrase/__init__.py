"""From a logical form to Turkish that reads back as the same form."""
