"""What a reader is told of the risk sets: their optimal BMI, and which place has which set."""

from lifegap.analysis.drawn_optimum import OPTIMUM
from lifegap.ingest.errors import listed
from lifegap.ingest.mortality.years import spans
from lifegap.load.shipped_risks import BY_DISEASE
from lifegap.report.results import Results


def is_by_disease(db: Results, risk_set: str | None) -> bool:
    """Return whether this is the built-in set by disease, and not an older study's namesake."""
    return risk_set == BY_DISEASE and bool(db.risk_sets["is_by_cause"].get(risk_set))


def optimum_by_cause(db: Results, risk_set: str) -> str:
    """Return the BMI to which a set by cause moves people."""
    return f"{OPTIMUM:g}" if is_by_disease(db, risk_set) else "25"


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
