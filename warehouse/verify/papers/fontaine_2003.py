"""Fontaine and others (2003): the most years that a person loses."""

from collections.abc import Iterator

from lifegap.shipped import FONTAINE_MAXIMA
from lifegap.verify.built import Built
from lifegap.verify.needs import linked_nhanes
from lifegap.verify.rows import Row

ORDER = 30
PAPER = "Fontaine et al. 2003"

COHORT = "linked"
_TABLES = {"life_tables": "nchs/us_1999_by_race.csv"}
NHANES = linked_nhanes("US life tables of 1999 by race", COHORT, "years_of_life_lost", **_TABLES)
NEEDS = (NHANES,)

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
    for (race, sex), printed in FONTAINE_MAXIMA.items():
        yield Row(
            "Results, years lost at age 20 with a BMI of 45 or more",
            f"{race} {'men' if sex == 'male' else 'women'}",
            printed,
            ours[race, sex],
            reason=_OTHER_PEOPLE + _BLACK_MEN * ((race, sex) == ("black", "male")),
            digits=1,
        )
