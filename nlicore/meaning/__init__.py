"""The logical form, the builders that grammars call, and its printed forms."""
