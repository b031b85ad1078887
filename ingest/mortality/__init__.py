"""A population's deaths and death rates, from each publisher's files or a plain table."""
