"""Risks that vary with age, and fractions by birth cohort (Masters and others, 2013)."""
