"""Allison and others (1999), Table 4: deaths in the United States in 1991."""

from collections.abc import Iterator

from lifegap.results.labels import ALLISON_COHORTS
from lifegap.verify.built import Built
from lifegap.verify.needs import BUILT_IN
from lifegap.verify.rows import Row, Skipped

ORDER = 20
PAPER = "Allison et al. 1999"
NEEDS = (BUILT_IN,)

# With the ratios of everyone, and with those of people who did not smoke.
_TABLE_4 = {
    "alameda": (341_153, 383_410),
    "framingham": (325_393, 356_460),
    "tecumseh": (247_417, 262_833),
    "cps1": (244_261, 262_541),
    "nurses_health": (286_768, 376_166),
    "nhefs": (236_111, 308_230),
}
_MEANS = (280_184, 324_940)
_SAMPLES = {"": "everyone", "_never_smokers": "never-smokers"}
_ROUNDED = "The printed shares and ratios are rounded."
_MISPRINT = " The paper prints 352,393, but its categories and its mean both give 325,393."
_OF_THE_HEALTHY = {
    "Cancer Prevention Study I": 330_324,
    "Nurses' Health Study": 418_154,
    "mean of the two": 374_239,
}
_NOT_PRINTED = Skipped(
    "These take the ratios of healthy never-smokers of stable weight from two other papers. "
    "Allison et al. do not print them, and lifegap does not have them."
)


def rows(built: Built) -> Iterator[Row]:
    of_paper = "from annual_deaths_attributable where study_id = 'allison_1999'"
    totals = built.values(BUILT_IN, f"select risk_set, attributable_deaths {of_paper}")
    means = built.values(
        BUILT_IN,
        f"""select regexp_extract(risk_set, '_never_smokers'), avg(attributable_deaths)
            {of_paper} group by all""",
    )
    source = "Table 4, deaths in 1991"
    for position, (suffix, people) in enumerate(_SAMPLES.items()):
        for name, title in ALLISON_COHORTS.items():
            printed, ours = _TABLE_4[name][position], totals[name + suffix]
            reason = _ROUNDED + _MISPRINT * (name + suffix == "framingham")
            yield Row(source, f"{title}, {people}", printed, ours, 0.025 * printed, reason, 0)
        printed = _MEANS[position]
        yield Row(
            source, f"mean of six, {people}", printed, means[suffix], 0.015 * printed, _ROUNDED, 0
        )
    for figure, printed in _OF_THE_HEALTHY.items():
        yield Row("Sensitivity analysis, deaths in 1991", figure, printed, _NOT_PRINTED, digits=0)
