"""Readable names for the codes of populations and risk sets."""

import duckdb

from lifegap.ingest.populations import name_of
from lifegap.results import catalog
from lifegap.results.database import quote_name

_GBMC = "Global BMI Mortality Collaboration 2016"
_RISK_SETS = {
    "gbmc_2016": _GBMC,
    "mehta_chang_2010": "Mehta and Chang 2010",
    "flegal_2013": "Flegal et al. 2013",
    "stokes_2014_at_survey": "Stokes 2014, BMI at survey",
    "berrington_2010": "Berrington de Gonzalez et al. 2010",
    "psc_2009_per_5": "Prospective Studies Collaboration 2009, per 5 BMI units",
    "bhaskaran_2018_per_5": "Bhaskaran et al. 2018, per 5 BMI units",
    "gbmc_2016_per_5": f"{_GBMC}, per 5 BMI units",
    **{
        f"gbmc_2016_per_5_{name}": f"{_GBMC}, per 5 BMI units, {words}"
        for name, words in {
            "by_age": "by age",
            "by_sex": "by sex",
            "europe": "Europe",
            "north_america": "North America",
            "east_asia": "East Asia",
            "south_asia": "South Asia",
            "australia_new_zealand": "Australia and New Zealand",
        }.items()
    },
    **{
        name + ending: f"Allison et al. 1999, {cohort}{words}"
        for name, cohort in {
            "alameda": "Alameda",
            "cps1": "Cancer Prevention Study I",
            "framingham": "Framingham",
            "nhefs": "NHANES I follow-up",
            "nurses_health": "Nurses' Health Study",
            "tecumseh": "Tecumseh",
        }.items()
        for ending, words in (("", ""), ("_never_smokers", ", never-smokers"))
    },
}
_FITTED = {"_cox": "Cox model of {}", "_cox_never_smokers": "Cox model of {}, never-smokers"}


def labels(db: duckdb.DuckDBPyConnection) -> list[tuple[str, str, str]]:
    """The rows of the table `labels`: one for each code that any table holds."""
    tables = catalog.describe(db)

    def codes(column: str, flag: str | None = None) -> list[str]:
        queries = " union ".join(
            f"select distinct {column} from {quote_name(table.name)} where {flag or 'true'}"
            for table in tables
            if column in table.names and (flag or column) in table.names
        )
        found = db.execute(queries).fetchall() if queries else []
        return sorted(code for (code,) in found if code is not None)

    names = _RISK_SETS | {
        cohort + ending: words.format(cohort)
        for cohort in codes("cohort_id")
        for ending, words in _FITTED.items()
    }
    for name in codes("risk_set", flag="is_simulated"):
        names[name] = f"{names.get(name, name)} (simulated)"
    return [
        *(("population", code, name_of(code) or code) for code in codes("population")),
        *(("risk_set", code, names.get(code, code)) for code in codes("risk_set")),
    ]
