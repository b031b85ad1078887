"""Published tables in their publishers' shapes, turned into one column for each variable.

`finding.layouts_of` finds a table by its first rows, and `rows.reshaped` reads it.
"""
