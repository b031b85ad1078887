"""Downloading the files that publishers offer."""
