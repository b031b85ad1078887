"""Fontaine and others (2003): the most years that a person loses."""

from collections.abc import Iterator

from lifegap.verify.built import Built
from lifegap.verify.needs import Need, nhanes_files
from lifegap.verify.rows import Row

ORDER = 30
PAPER = "Fontaine et al. 2003"

COHORT = "linked"
_CYCLES = list(range(1999, 2018, 2))
_LIFE_TABLES = "nchs/us_1999_by_race.csv"
NHANES = Need(
    "NHANES 1999-2018 with linked deaths, and the US life tables of 1999 by race",
    study={
        "cohort": [
            {
                "id": COHORT,
                "format": "nhanes",
                "path": "nhanes",
                "cycles": _CYCLES,
                "models": ["years_of_life_lost"],
                "life_tables": _LIFE_TABLES,
            }
        ]
    },
    files=[
        *nhanes_files(_CYCLES, ["DEMO", "BMX", "SMQ"]),
        *(f"nhanes/*{year}_{year + 1}_MORT*" for year in _CYCLES),
        _LIFE_TABLES,
    ],
)
NEEDS = (NHANES,)

MAXIMA = {
    ("white", "male"): 13,
    ("white", "female"): 8,
    ("black", "male"): 20,
    ("black", "female"): 5,
}
_OTHER_PEOPLE = (
    "The paper's risks are from NHANES I and II with deaths to 1992, and ours from NHANES "
    "1999-2018 with deaths to 2019."
)
_BLACK_MEN = (
    " The two disagree sharply. The paper warns that it had few black men of this BMI, and offers "
    "11 years, at BMI 44, as a more cautious figure. Ours is uncertain too."
)


def rows(built: Built) -> Iterator[Row]:
    ours = built.values(
        NHANES,
        """select race, sex, years_lost_median from years_of_life_lost
           where cohort_id = ? and age = 20 and bmi = 45""",
        COHORT,
    )
    for (race, sex), printed in MAXIMA.items():
        yield Row(
            "Results, years lost at age 20 with a BMI of 45 or more",
            f"{race} {'men' if sex == 'male' else 'women'}",
            printed,
            ours[race, sex],
            reason=_OTHER_PEOPLE + _BLACK_MEN * ((race, sex) == ("black", "male")),
            digits=1,
        )
