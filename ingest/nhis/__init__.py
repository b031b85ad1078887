"""NHIS respondents linked to deaths, from NCHS's files or from an IPUMS extract."""
