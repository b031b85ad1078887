"""The arithmetic: pure functions on arrays and frames, with no files and no database."""

from lifegap.analysis.life_tables.period import life_table, years_lost

__all__ = ["life_table", "years_lost"]
