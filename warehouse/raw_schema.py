"""The raw schema: everything that the dbt models read. models/sources.yml describes each table.

The study's settings are tables too, so none of a user's text passes through Jinja.
"""

from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, MetaData, String, Table

SCHEMA = "raw"
metadata = MetaData(schema=SCHEMA)


def _table(name: str, required: dict[str, Any], optional: dict[str, Any] | None = None) -> Table:
    return Table(
        name,
        metadata,
        *(Column(column, kind, nullable=False) for column, kind in required.items()),
        *(Column(column, kind) for column, kind in (optional or {}).items()),
    )


_LIMITS = {"lower_95": Double, "upper_95": Double}
_BMI_RANGE = {"bmi_from": Double, "bmi_below": Double}
_AGE_RANGE = {"age_start": Integer, "age_end": Integer}

study = _table(
    "study",
    {
        "format_version": Integer,
        "lifegap_version": String,
        "study": String,
        "draws": Integer,
        "seed": BigInteger,
        "reference_survey_id": String,
        "target": String,
        "resample": String,
        "risk_correlation": Double,
        "standard_population": String,
    },
)
age_groups = _table("age_groups", _AGE_RANGE)
life_expectancy_ages = _table("life_expectancy_ages", {"age": Integer})
standard_population = _table(
    "standard_population", {"age_start": Integer, "people": Double}, {"age_end": Integer}
)
source_files = _table(
    "source_files", {"path": String, "sha256": String, "format": String, "rows_read": BigInteger}
)
notes = _table("notes", {"level": String, "subject": String, "message": String})

surveys = _table(
    "surveys",
    {
        "survey_id": String,
        "input_kind": String,
        "source": String,
        "bmi_min": Double,
        "bmi_max": Double,
        "keep_proxies": Boolean,
        "exclude_pregnant": Boolean,
        "has_psus": Boolean,
        "single_psu": String,
    },
    {"population": String},
)
samples = _table(
    "samples",
    {
        "survey_id": String,
        "bmi_measure": String,
        "has_bmi_column": Boolean,
        "is_correctable": Boolean,
    },
    {"rows_read": BigInteger},
)
respondents = _table(
    "respondents",
    {
        "survey_id": String,
        "bmi_measure": String,
        "source_row": BigInteger,
        "is_proxy": Boolean,
        "is_pregnant": Boolean,
    },
    {
        "stratum": String,
        "psu": String,
        "survey_weight": Double,
        "sex": String,
        "age": Double,
        "bmi": Double,
        "height_cm": Double,
        "weight_kg": Double,
    },
)
published_shares = _table(
    "published_shares",
    {
        "survey_id": String,
        "bmi_measure": String,
        "sex": String,
        "age_start": Integer,
        "is_age_standardized": Boolean,
        "share": Double,
    },
    {"age_end": Integer, **_BMI_RANGE, **_LIMITS, "respondents": Double},
)
bmi_template = _table(
    "bmi_template",
    {
        "bmi_measure": String,
        "sex": String,
        "age_start": Integer,
        "bmi_at_least": Double,
        "share": Double,
    },
)
misreporting_coefficients = _table(
    "misreporting_coefficients",
    {
        "quantity": String,
        "sex": String,
        "age_start": Integer,
        **dict.fromkeys(("reported", "reported_squared", "age", "age_squared", "constant"), Double),
        "respondents": Integer,
    },
    {"age_end": Integer},
)

mortality = _table(
    "mortality",
    {
        "population": String,
        "year": Integer,
        "sex": String,
        "statistic": String,
        "age_start": Integer,
        "value": Double,
    },
    {"age_end": Integer},
)
mortality_periods = _table(
    "mortality_periods",
    {"survey_id": String, "year": Integer, "population": String, "years_pooled": Integer},
)

risk_sets = _table("risk_sets", {"risk_set": String, "position": Integer}, {"description": String})
risk_categories = _table(
    "risk_categories",
    {
        "risk_set": String,
        "sex": String,
        "relative_risk": Double,
        "citation": String,
        "is_target": Boolean,
        "is_risk_approximated": Boolean,
    },
    {**_AGE_RANGE, **_BMI_RANGE, **_LIMITS},
)
risk_slopes = _table(
    "risk_slopes",
    {"risk_set": String, "sex": String, "hazard_ratio_per_5": Double, "citation": String},
    {**_AGE_RANGE, **_LIMITS},
)
