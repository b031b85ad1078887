"""Forecasts of the distribution of BMI, from its past trend."""
