"""How often lifegap's 95% intervals hold the truth."""
