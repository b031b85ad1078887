"""Finding files, unpacking them, and turning their bytes into text."""
