"""The figures that ship with lifegap. data/README.md gives their sources."""

from pathlib import Path

DATA = Path(__file__).parent / "data"

BUILT_IN_STUDY = DATA / "preston_stokes_2010" / "study.toml"
MARKS = DATA / "marks.csv"
MEASURES = DATA / "measures.csv"
AGE_PATTERNS = DATA / "borrowed" / "age_patterns.csv"
AGE_PATTERN_ERRORS = DATA / "borrowed" / "age_pattern_errors.csv"
AGE_PATTERN_CORRECTIONS = DATA / "borrowed" / "age_pattern_corrections.csv"
BMI_SHAPES = DATA / "borrowed" / "bmi_shapes.csv"
SUBREGIONS = DATA / "borrowed" / "subregions.csv"
MISREPORTING = DATA / "misreporting_coefficients.csv"
CORRECTION_ERRORS = DATA / "correction_errors.csv"
RISK_SETS = DATA / "risk_sets" / "risk_sets.csv"
RISK_CATEGORIES = DATA / "risk_sets" / "by_category.csv"
INFERRED_RISKS = DATA / "risk_sets" / "inferred.csv"
LEFT_OUT_FRACTIONS = DATA / "preston_stokes_2010" / "left_out_fractions.csv"
RISK_SLOPES = DATA / "risk_sets" / "per_5_units.csv"
RISK_TWO_SLOPES = DATA / "risk_sets" / "two_slopes.csv"
RISKS_BY_DISEASE = DATA / "risk_sets" / "gbd_2019.csv"
REFERENCE_LIFE_TABLE = DATA / "risk_sets" / "gbd_2019_reference_life_table.csv"
SMOKING_SETS = DATA / "smoking" / "risk_sets.csv"
SMOKING_CAUSES = DATA / "smoking" / "causes.toml"
NEVER_SMOKERS = DATA / "smoking" / "never_smokers_lung_cancer.csv"
ALLISON_TABLE_3 = DATA / "allison_1999" / "table_3.csv"
COUNTRIES = DATA / "countries.json"
MEAN_BMI = DATA / "allison_1999" / "nhanes_iii_bmi.csv"
STANDARD_POPULATIONS = {
    name: DATA / "standard_populations" / f"{name}.csv"
    for name in ("us_2000", "who_2000", "european_2013")
}
# The most years of life lost that Fontaine et al. (2003) report, by race and sex.
FONTAINE_MAXIMA = {
    ("white", "male"): 13,
    ("white", "female"): 8,
    ("black", "male"): 20,
    ("black", "female"): 5,
}
