"""Sampling error: draws of BMI shares, risks and deaths, and limits of a proportion."""
