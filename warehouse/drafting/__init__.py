"""Drafting a study from the files in a folder."""
