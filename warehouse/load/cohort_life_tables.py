"""A cohort's life tables are loaded with the rest of the mortality."""

from lifegap.load.mortality import read_life_tables

__all__ = ["read_life_tables"]
