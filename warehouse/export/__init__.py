"""Handing a warehouse to other programs."""
