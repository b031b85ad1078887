"""NCHS's files of the deaths of NHANES's and NHIS's respondents."""
