"""A table of a survey's respondents, under plain names or those of a preset."""
