"""One package for each language: its grammar files, word forms and paraphrases."""
