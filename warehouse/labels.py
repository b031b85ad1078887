"""Readable names for the codes of populations and risk sets."""

import duckdb

from lifegap import catalog
from lifegap.database import quote_name
from lifegap.ingest.hmd_populations import name_of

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
}
_FITTED = {"_cox": "Cox model of {}", "_cox_never_smokers": "Cox model of {}, never-smokers"}


def _population_label(code: str) -> str:
    return name_of(code) or code


def _risk_set_label(name: str) -> str:
    for ending, words in _FITTED.items():
        if name.endswith(ending):
            return words.format(name.removesuffix(ending))
    return _RISK_SETS.get(name, name)


_LABELLED = {"population": _population_label, "risk_set": _risk_set_label}


def labels(db: duckdb.DuckDBPyConnection) -> list[tuple[str, str, str]]:
    """The rows of the table `labels`: one for each code that any table holds."""
    rows = []
    tables = catalog.describe(db)
    for column, label_of in _LABELLED.items():
        codes = " union ".join(
            f"select distinct {column}::varchar from {quote_name(table.name)}"
            for table in tables
            if column in table.names
        )
        found = sorted(code for (code,) in db.execute(codes).fetchall() if code is not None)
        rows += [(column, code, label_of(code)) for code in found]
    return rows
