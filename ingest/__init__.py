"""Finds input files, recognises them by content, checks them and turns them into tidy tables."""

from lifegap.ingest.errors import InputError

__all__ = ["InputError"]
