"""NHIS respondents linked to deaths, from NCHS's own files or from an IPUMS extract."""
