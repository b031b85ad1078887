"""Survival models on respondents linked to deaths."""
