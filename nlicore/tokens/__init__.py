"""What text is made of: the lexicon's words, numbers, dates, and how they sound in speech."""
