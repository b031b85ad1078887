"""Surveys that are reduced to cells where they lie: Parquet by DuckDB, or a table on Spark."""
