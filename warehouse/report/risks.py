"""What a reader is told of the risk sets: their optimal BMI, and which place has which set."""

import pandas as pd

from lifegap.analysis.drawn_optimum import OPTIMUM
from lifegap.ingest.errors import listed
from lifegap.ingest.mortality.years import spans
from lifegap.load.shipped_risks import BY_DISEASE
from lifegap.report.results import Results
from lifegap.report.wording import bmi_range


def is_by_disease(db: Results, risk_set: str | None) -> bool:
    """Return whether this is the built-in set by disease, and not an older study's namesake."""
    return risk_set == BY_DISEASE and bool(db.risk_sets["is_by_cause"].get(risk_set))


def optimum_by_cause(db: Results, risk_set: str) -> str:
    """Return the BMI to which a set by cause moves people."""
    return f"{OPTIMUM:g}" if is_by_disease(db, risk_set) else "25"


def _targets(db: Results, risk_set: str) -> pd.DataFrame:
    """Return the categories to which a set for all causes moves people. They may vary by age."""
    query = """select distinct bmi_from, bmi_below from relative_risks
        where risk_set = ? and is_target order by all"""
    return db.rows(query, risk_set)


def optimum(db: Results, risk_set: str) -> str:
    """Return the set's optimal BMI in words, such as "22.5 to 25"."""
    ranges = [bmi_range(*bounds) for bounds in _targets(db, risk_set).to_numpy()]
    return " or, by sex and age, ".join(ranges) or optimum_by_cause(db, risk_set)


def high_bmi(db: Results, risk_set: str) -> str:
    """Return the BMI that is high under the set, such as "above 25"."""
    bounds = _targets(db, risk_set)["bmi_below"].dropna().unique()
    if len(bounds) > 1:
        return "above the optimum for each sex and age"
    return f"above {f'{bounds[0]:g}' if len(bounds) else optimum_by_cause(db, risk_set)}"


def fallback_sentence(db: Results) -> str:
    """Return which populations are quoted under another set than the headline one, or ""."""
    rows = db.rows(
        """select distinct place, year, risk_set from estimates
           where is_headline and factor = 'bmi' and survey_id is not null order by all"""
    )
    others = rows[rows["risk_set"] != db.headline_risk_set]
    if others.empty:
        return ""
    places = []
    for place, years in others.groupby("place")["year"]:
        is_partly = len(years) < len(rows[rows["place"] == place])
        places.append(db.place_name(place) + f" in {spans(years.tolist())}" * is_partly)
    first = db.label("risk_set", db.headline_risk_set or "")
    second = db.label("risk_set", others["risk_set"].iloc[0])
    return (
        f"For {listed(sorted(places), 8)}, the headline risks ({first}) give no result, so risks "
        f"for all causes of death are used ({second}). The two kinds of figure cannot be compared, "
        "and are never ranked or summed together."
    )
