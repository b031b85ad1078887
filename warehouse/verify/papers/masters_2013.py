"""Masters and others (2013), Table 1: the share of deaths due to high BMI."""

from collections.abc import Iterator

from lifegap.verify.built import Built
from lifegap.verify.needs import linked_nhanes
from lifegap.verify.rows import Row, Skipped

ORDER = 40
PAPER = "Masters et al. 2013"

_COHORT = "linked_by_age"
_DEATHS = {"standard_deaths": "nchs/us_2000_deaths_by_race.csv"}
NHANES = linked_nhanes("the US deaths of 2000 by race", _COHORT, "age_varying", **_DEATHS)
NEEDS = (NHANES,)

_CLASSES = ("overweight", "grade 1 obesity", "grade 2/3 obesity", "total")
_TABLE_1 = {
    ("black", "female", "black women"): (2.5, 9.1, 15.2, 26.8),
    ("white", "female", "white women"): (3.5, 10.0, 8.2, 21.7),
    ("black", "male", "black men"): (-1.5, 3.0, 3.5, 5.0),
    ("white", "male", "white men"): (3.4, 7.3, 4.9, 15.6),
}
_ALL_GROUPS = 18.2
_NOT_REPRODUCED = Skipped(
    "Not reproduced without NHIS: the paper uses NHIS 1986-2004 with deaths to 2006, and does "
    "not say at which age at survey it reads its hazard ratios."
)
_OTHER_DATA = (
    "This is no reproduction: NHANES 1999-2018 is a twenty-fifth of the paper's sample, and too "
    "small to support these totals. With the interaction, ratios are those of people surveyed 5 "
    "years before; other choices give very different totals. The paper's models do not adjust for "
    "smoking, so ours do not. Adjusting for it alone would raise these totals by 5 to 10 points, "
    "and among never-smokers all are positive."
)


def rows(built: Built) -> Iterator[Row]:
    source = "Table 1, per cent of deaths at 40 to 84"
    for (_, _, who), printed in _TABLE_1.items():
        for name, figure in zip(_CLASSES, printed, strict=True):
            yield Row(source, f"{who}, {name}", figure, _NOT_REPRODUCED, digits=1)
    yield Row(
        source, "all four groups, total (in the text)", _ALL_GROUPS, _NOT_REPRODUCED, digits=1
    )

    ours = built.values(
        NHANES,
        """select race, sex, model, 100 * attributable_fraction
           from cohort_attributable_fractions where cohort_id = ? and bmi_from is null""",
        _COHORT,
    )
    for (race, sex, who), printed in _TABLE_1.items():
        for model in ("interaction", "no_interaction"):
            yield Row(
                "Table 1's totals, beside the same method on NHANES",
                f"{who}, {model.replace('_', ' ')}",
                printed[-1],
                ours[race, sex, model],
                reason=_OTHER_DATA,
                digits=1,
            )
