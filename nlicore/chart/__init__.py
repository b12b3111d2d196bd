"""An incremental Earley parser over families of symbols. It knows no words and no domain.

A symbol is a family and a value, such as Things and `part`. A rule stands for all its ground
instances, one per row of a table, and an item carries the rows still alive as the bits of an
integer. So a column's size follows the number of rules in the grammar file, not of entities.
"""
