"""What a linguist sees of a sentence and of the lexicon."""
