"""Questions that can be answered, and that keep the most of what a refused text says.

docs/nearest.md describes the search. Its stages are `mentions`, `terms`, `parts`, `plans` and
`assembly`. `mending` finds further questions through the chart, and `finder` ranks them all.
"""
