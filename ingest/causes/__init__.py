"""Deaths by cause: from WHO, CDC WONDER or a plain table, in the causes of each risk set."""
