"""The report's sections, one to a module.

    ORDER = 40                      # its position in the report
    TITLE = "Years of life lost"
    TABLES = ("life_expectancy_lost",)      # it is left out if all of these are empty
    CAVEAT = "..."                  # optional: what its saved pictures and CSV files must say
    ABSENT = {"subgroup": "..."}    # optional: why some values of a control lack its views

    def blocks(db: Results) -> Iterator[Block]: ...     # paragraphs, headings and views
    def finding(db: Results) -> Iterator[str]: ...      # optional: sentences that a build prints

Every string is plain text, and is escaped where it is written.
"""
