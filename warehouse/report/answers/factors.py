"""The deaths from a study's other risk factors, such as smoking, beside those from high BMI."""

import pandas as pd

from lifegap.report.answers.sentences import Answer, doubt, interval
from lifegap.report.controls import with_controls
from lifegap.report.results import Results
from lifegap.report.sections import factors
from lifegap.report.views import View, text

_DEATHS = "attributable_deaths"
_OTHER = "factor not in ('bmi', 'unexplained')"
_GAPS = f"""
    select reference_survey_id as survey_id, any_value(reference_bmi_measure) as bmi_measure, year,
        risk_set, sex, age, any_value(factor) filter ({_OTHER}) as factor,
        avg(gap_years) as gap_years,
        avg(years_explained) filter (factor = 'bmi') as by_bmi,
        avg(years_explained) filter ({_OTHER}) as by_factor,
        string_agg(distinct marks, ',') as marks
    from life_expectancy_gaps_by_factor where is_in_summary
    group by all order by all"""


def _under_own_risks(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows tied to everyone and, if they rest on BMI, to their set of BMI's risks."""
    pairs = rows["risk_set"].astype(object)
    return rows.assign(
        at_risk_set=pairs.str.rsplit("+", n=1).str[0].where(pairs.str.contains("+", regex=False)),
        at_subgroup=pd.Series("all", rows.index, object).where(rows["survey_id"].notna()),
    )


def gaps(db: Results) -> list[View]:
    """Return the sentences on how much of the reference's shortfall each factor explains."""
    rows = db.rows(_GAPS)
    sentences = []
    for factor, own in rows.groupby("factor"):
        own = _under_own_risks(with_controls(db, own)).assign(
            name=db.label("factor", factor).lower()
        )
        template = (
            "For {who}, life expectancy at {age} is {gap_years:.1f} years below that of the "
            "longer-lived populations. High BMI explains {by_bmi:.1f} years of that, and {name} "
            "{by_factor:.1f}."
        )
        sentences.append(text(own, template))
    return sentences


def beside_bmi(db: Results) -> Answer | None:
    if not db.has("factor_risks"):
        return None
    rows = factors.to_quote(db, _DEATHS)
    rows = _under_own_risks(rows[(rows["sex"] == "both") & (rows["factor"] != "bmi")])
    is_joint = rows["factor"].str.startswith("bmi+")
    if (alone := rows[~is_joint]).empty:
        return None
    deaths = f"{{factor_name}} accounted for about {{{_DEATHS}:3}} deaths{interval('3')}"
    figure = text(alone, f"{deaths} at ages {db.age_span} in {{year}}.")
    joint = rows[is_joint]
    is_indirect = joint["marks"].astype(object).str.contains("indirect") & joint["lower_95"].notna()
    caveat = is_indirect.map({True: "That interval allows for no error in smoking's part."})
    together = text(joint.assign(caveat=caveat), f"{deaths}.[ {{caveat}}]")
    citations = db.rows("select risk_set, min(citation) as citation from factor_risks group by all")
    cited = alone.merge(citations.dropna())
    source = text(
        cited.assign(factor_name=cited["factor_name"].str.lower(), marks=""),
        "Source of the risks of {factor_name}: {citation}.",
    )
    return Answer(figure, doubt(db, alone, _DEATHS, "3", " deaths"), [together, source])
