"""What the study's risks and samples lack, by which the page explains a result that is absent."""

from collections import defaultdict
from typing import Any

from lifegap.report import wording
from lifegap.report.results import Results

_RISK_COVERAGE = """
    select risk_set, list(distinct sex) as sexes, min(age_start) as age_start,
        if(count(age_end) = count(*), max(age_end), null) as age_end,
        count(distinct age_start) < (select count(distinct age_start) from attributable_fractions)
            as lacks_ages
    from attributable_fractions group by risk_set"""
_SAMPLE_COVERAGE = """
    with groups as (
        select survey_id, subgroup, count(distinct (sex, age_start)) as held
        from prevalence where not is_age_standardized group by all
    )
    select survey_id, subgroup,
        held < 2 * (select count(distinct age_start) from prevalence) as lacks_groups,
        (survey_id, subgroup) not in (select (survey_id, subgroup) from attributable_deaths)
            as lacks_deaths
    from groups"""


def _risk_limits(db: Results) -> dict[str, str]:
    """Return a sentence for each risk set that is for one sex, or for only some of the ages."""
    limits = {}
    for row in db.rows(_RISK_COVERAGE).itertuples():
        said = []
        if len(row.sexes) == 1:
            said.append(f"are for {wording.SEXES[row.sexes[0]]} only")
        if row.lacks_ages:
            said.append(f"give results only at ages {wording.ages(row.age_start, row.age_end)}")
        if said:
            limits[row.risk_set] = f"The chosen risks {' and '.join(said)}."
    return limits


def _samples(db: Results) -> list[dict[str, Any]]:
    """Return the populations and subgroups that lack some sex or age, or counts of deaths."""
    rows = db.rows(_SAMPLE_COVERAGE)
    rows["population"] = rows.pop("survey_id").map(db.surveys["option"])
    lacks = rows.groupby(["population", "subgroup"]).all()
    return list(lacks[lacks.any(axis=1)].reset_index().to_dict("records"))


def _areas(db: Results) -> dict[str, list[str]]:
    """Return the world and each region, with the options of Population that lie in it."""
    parents = db.places["parent"].dropna().to_dict()
    areas: dict[str, list[str]] = defaultdict(list)
    for place, option in db.surveys[["population", "option"]].drop_duplicates().to_numpy():
        while place := parents.get(place):
            areas[place].append(option)
    return {area: options for area, options in areas.items() if area not in options}


def shortfalls(db: Results) -> dict[str, Any]:
    """Return the facts from which `assets/reasons.js` words its reasons."""
    return {
        "areas": list(_areas(db).items()),
        "sets_by_cause": db.risk_sets.index[db.risk_sets["is_by_cause"]].tolist(),
        "risk_limits": _risk_limits(db),
        "samples": _samples(db),
    }
