"""Preston, Stokes, Mehta and Cao (2012): obesity, smoking and life expectancy in years to come.

The first axis of every array is the draw, and draw 0 is the estimate.
"""
