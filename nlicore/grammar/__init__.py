"""The grammar notation, and its grounding in a domain. docs/grammar.md describes both."""
