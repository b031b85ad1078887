"""Preston, Stokes, Mehta and Cao (2012): projecting BMI, smoking and life expectancy.

The first axis of every array is the draw, and draw 0 is the estimate.
"""
