"""The study's settings, its files and what was noticed while reading them."""

from sqlalchemy import BigInteger, Boolean, Double, Integer, String

from lifegap.raw_schema.tables import AGE_RANGE, table

study = table(
    "study",
    {
        "format_version": Integer,
        "lifegap_version": String,
        "study": String,
        "draws": Integer,
        "seed": BigInteger,
        "target": String,
        "resample": String,
        "risk_correlation": Double,
        "random_deaths": Boolean,
        "standard_population": String,
    },
    {"reference_survey_id": String},
)
age_groups = table("age_groups", AGE_RANGE)
life_expectancy_ages = table("life_expectancy_ages", {"age": Integer})
standard_population = table(
    "standard_population", {"age_start": Integer, "people": Double}, {"age_end": Integer}
)
source_files = table(
    "source_files", {"path": String, "format": String, "rows_read": BigInteger}, {"sha256": String}
)
notes = table("notes", {"level": String, "subject": String, "message": String})
