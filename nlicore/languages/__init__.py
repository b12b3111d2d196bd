"""One folder for each language, with all that is particular to it. See docs/languages.md."""
