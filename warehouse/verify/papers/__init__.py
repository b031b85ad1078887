"""The scorecard's papers, one to a module.

    ORDER = 10                          # its position in the scorecard
    PAPER = "Preston and Stokes 2010"
    NEEDS = (BUILT_IN, Need(...))       # what must be built for it

    def rows(built: Built) -> Iterator[Row]: ...

`rows` gives the same rows whatever has been built: those whose need is not met come out skipped.
"""
