"""From a logical form to English that reads back as the same form."""
