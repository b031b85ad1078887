"""Opening a finished warehouse, and what its tables and figures are called."""
