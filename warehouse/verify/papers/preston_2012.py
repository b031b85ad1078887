"""Preston, Stokes, Mehta and Cao (2012): smoking, BMI and US life expectancy to 2040."""

from collections.abc import Iterator
from itertools import product

from lifegap.verify.built import Built
from lifegap.verify.needs import Need, hmd_files, nhanes_files
from lifegap.verify.rows import Row, Skipped

ORDER = 50
PAPER = "Preston et al. 2012, projection"

_KEYS = {"path": "nhanes", "cycles": [1999, 2001, 2003, 2005, 2007], "base_cycle": 2009}
_SMOKING_FILES = {
    "lung_cancer": "smoking/who*",
    "cohort_smoking": "smoking/us_current_smoker_prevalence*",
}
OBESITY = Need(
    "NHANES 1999-2010 and US mortality",
    {"mortality": [{"path": "hmd"}], "projection": [{"id": "us_2040_obesity", **_KEYS}]},
    [*nhanes_files(range(1999, 2011, 2), ["DEMO", "BMX", "WHQ"]), *hmd_files("USA")],
)
SMOKING = Need(
    "WHO's lung cancer deaths and CISNET's smoking series",
    {"mortality": [{"path": "hmd"}], "projection": [{"id": "us_2040", **_KEYS, **_SMOKING_FILES}]},
    [*OBESITY.files, *_SMOKING_FILES.values()],
)
NEEDS = (OBESITY, SMOKING)

_SEXES = {"male": "men", "female": "women"}
_CLASSES = ("normal", "overweight", "obese1", "obese2")
# Men and then women; from each class, to each class.
_TABLE_2 = (
    *(0.62, 0.34, 0.04, 0.01, 0.13, 0.53, 0.27, 0.07, 0.02, 0.23, 0.44, 0.31, 0, 0.06, 0.24, 0.70),
    *(0.60, 0.35, 0.04, 0.01, 0.07, 0.44, 0.37, 0.13, 0.02, 0.16, 0.41, 0.40, 0, 0.05, 0.22, 0.73),
)
# The chance of staying in each class, and its printed standard error.
_TABLE_1 = {
    "1999-2002": ((0.61, 0.01), (0.48, 0.01), (0.41, 0.01), (0.76, 0.04)),
    "2007-2008": ((0.63, 0.02), (0.51, 0.02), (0.42, 0.02), (0.70, 0.04)),
}
# Men and then women in 2020, 2030 and 2040.
_TABLE_3 = {
    "obesity": (-0.259, -0.453, -0.614, -0.191, -0.422, -0.642),
    "smoking": (0.529, 1.035, 1.515, 0.038, 0.322, 0.848),
    "combined": (0.273, 0.597, 0.923, -0.147, -0.074, 0.259),
}
_REASONS = {
    "obesity": "The paper does not say which height it takes for past BMI, and its life tables by "
    "BMI are unpublished. With measured height (the variant measured_height) the gap all but goes.",
    "smoking": "The paper's smoking series and coefficients are unpublished: ours are CISNET's "
    "series and a fit to WHO's data. The paper also chose its first year to fit the lung cancer of "
    "2010; scaling to that year (the variant observed_2010_lung) closes the gap for men.",
    "combined": "It carries the differences of both obesity and smoking.",
}
_LACKING = "It needs {}, which lifegap does not have."
# Men and women in 2040, and why ours differs or cannot be had.
_TABLE_4: dict[str, tuple[float, float, str]] = {
    "no_entrant_growth": (0.028, 0.040, "The paper does not print its trend among the young."),
    "unadjusted_risks": (
        0.049,
        0.054,
        "Rounding in the printed age terms is as large as the gap between Tables B1 and B2.",
    ),
    "without_bmi_at_25": (0.145, 0.223, "Our projections of both kinds of BMI differ from theirs."),
}
_TABLE_4_LACKING = {
    "measured BMI at 25": (-0.026, -0.062, "the surveys of 1960 to 1980"),
    "other smoking coefficients": (-0.322, -0.360, "Fenelon and Preston's coefficients"),
}


def _id(need: Need) -> str:
    return str(need.study["projection"][0]["id"])


def _transitions(built: Built) -> Iterator[Row]:
    ours = built.values(
        OBESITY,
        """select period, from_class, probability from bmi_transition_changes
           where projection_id = ? and from_class = to_class""",
        _id(OBESITY),
    )
    for period, figures in _TABLE_1.items():
        for name, (printed, error) in zip(_CLASSES, figures, strict=True):
            source, figure = "Table 1, chance of staying in a class", f"{period}, {name}"
            reason = "The paper does not say how it pools the sexes; two of its standard errors."
            yield Row(source, figure, printed, ours[period, name], 2 * error, reason)
    ours = built.values(
        OBESITY,
        """select sex, from_class, to_class, probability from bmi_transitions_at_mean_age
           where projection_id = ? and variant = 'main'""",
        _id(OBESITY),
    )
    for key, printed in zip(product(_SEXES, _CLASSES, _CLASSES), _TABLE_2, strict=True):
        figure = f"{_SEXES[key[0]]}, {key[1]} to {key[2]}"
        reason = "The paper does not give the age; the largest of its standard errors."
        yield Row("Table 2, ten-year transitions", figure, printed, ours[key], 0.03, reason)


def _prevalence(built: Built) -> Iterator[Row]:
    sql = "select distinct 100 * root_mean_square_error from bmi_back_test where projection_id = ?"
    reason = "The paper seems to leave out age 80 and over, and has life tables of its own."
    error = built.values(OBESITY, sql, _id(OBESITY))[()]
    yield Row("Table A1, back-test", "root mean square error, 2010", 1.74, error, reason=reason)
    ours = built.values(
        OBESITY,
        """select sex, 100 * prevalence from obesity_projection
           where projection_id = ? and variant = 'main' and year = 2040""",
        _id(OBESITY),
    )
    reason = "It turns on the trend among the young and on the height taken for past BMI."
    for (sex, word), printed in zip(_SEXES.items(), (47, 51), strict=True):
        yield Row("Figure 2, per cent obese in 2040", word, printed, ours[sex], None, reason, 0)


def _lung_cancer(built: Built) -> Iterator[Row]:
    ours = built.values(
        SMOKING,
        """select sex, estimate from smoking_models
           where projection_id = ? and variant = 'main' and term = 'log_years_smoked'""",
        _id(SMOKING),
    )
    reason = "The smoking series is CISNET's, not the paper's, and the deaths start in 1950."
    for (sex, word), printed in zip(_SEXES.items(), (1.279, 0.929), strict=True):
        yield Row("Equation 1, coefficient of smoking", word, printed, ours[sex], None, reason, 3)


def _life_expectancy(built: Built) -> Iterator[Row]:
    for effect, figures in _TABLE_3.items():
        need = OBESITY if effect == "obesity" else SMOKING
        ours = built.values(
            need,
            """select sex, year, change_years from life_expectancy_projection
               where projection_id = ? and variant = 'main' and effect = ?""",
            _id(need),
            effect,
        )
        source = f"Table 3, change in life expectancy at 40: {effect}"
        for (sex, year), printed in zip(product(_SEXES, (2020, 2030, 2040)), figures, strict=True):
            figure = f"{_SEXES[sex]}, {year}"
            yield Row(source, figure, printed, ours[sex, year], None, _REASONS[effect], 3)


def _variants(built: Built) -> Iterator[Row]:
    source = "Table 4, change from the main projection in 2040"
    ours = built.values(
        OBESITY,
        """select variant, sex, difference_from_main from life_expectancy_projection
           where projection_id = ? and effect = 'obesity' and year = 2040""",
        _id(OBESITY),
    )
    for variant, (*figures, reason) in _TABLE_4.items():
        for (sex, word), printed in zip(_SEXES.items(), figures, strict=True):
            yield Row(source, f"{variant}, {word}", printed, ours[variant, sex], None, reason, 3)
    for name, (*figures, lacking) in _TABLE_4_LACKING.items():
        skipped = Skipped(_LACKING.format(lacking))
        for word, printed in zip(_SEXES.values(), figures, strict=True):
            yield Row(source, f"{name}, {word}", printed, skipped, digits=3)


def rows(built: Built) -> Iterator[Row]:
    for part in (_transitions, _prevalence, _lung_cancer, _life_expectancy, _variants):
        yield from part(built)
