"""Reaching a database by its URL, and reading a table or a query from it."""
