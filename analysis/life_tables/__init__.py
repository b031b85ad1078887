"""From deaths and exposures to life tables, and to the years that a fraction of deaths costs."""
