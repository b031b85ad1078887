"""Surveys and their respondents."""

from sqlalchemy import ARRAY, BigInteger, Boolean, Double, Integer, String

from lifegap.raw_schema.tables import table

surveys = table(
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
    {
        "population": String,
        "subgroup_column": String,
        "bmi_decimals": Integer,
        "replicate_method": String,
        "replicate_degrees_of_freedom": Integer,
        # The variance is the sum over replicates of scale * (estimate - full estimate)^2.
        "replicate_scales": ARRAY(Double),
    },
)
samples = table(
    "samples",
    {
        "survey_id": String,
        "bmi_measure": String,
        "has_bmi_column": Boolean,
        "is_correctable": Boolean,
    },
    {"rows_read": BigInteger},
)
respondents = table(
    "respondents",
    {
        "survey_id": String,
        "bmi_measure": String,
        "source_row": BigInteger,
        "is_proxy": Boolean,
        "is_pregnant": Boolean,
    },
    {
        "is_filtered_out": Boolean,
        "subgroup": String,
        "replicate_weights": ARRAY(Double),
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
misreporting_coefficients = table(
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
