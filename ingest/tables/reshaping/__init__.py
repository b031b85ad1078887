"""Tables of figures as their publishers lay them out, turned into one column for each thing.

`finding.layouts_of` finds a table by its first rows, and `rows.reshaped` reads it.
"""
