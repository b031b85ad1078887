"""BMI in the years ahead, from its own past."""
