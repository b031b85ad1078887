"""Readable names for the codes of populations and risk sets."""

from collections.abc import Mapping

import duckdb
import pandas as pd

from lifegap import shipped
from lifegap.ingest.populations import name_of
from lifegap.results.catalog import Relation
from lifegap.results.database import quote_name

# Under this name, `labels` holds the order of subgroups that have one of their own.
SUBGROUP_POSITION = "subgroup_position"
INFERRED_RISKS = "preston_stokes_2010_inferred"
ALLISON_COHORTS = {
    "alameda": "Alameda County",
    "framingham": "Framingham",
    "tecumseh": "Tecumseh",
    "cps1": "Cancer Prevention Study I",
    "nurses_health": "Nurses' Health Study",
    "nhefs": "NHANES I follow-up",
}
_ALLISON = {
    name + ending: f"Allison et al. 1999, {cohort.removesuffix(' County')}{words}"
    for name, cohort in ALLISON_COHORTS.items()
    for ending, words in (("", ""), ("_never_smokers", ", never-smokers"))
}
_FITTED = {
    "_cox": "Cox model of {}",
    "_cox_never_smokers": "Cox model of {}, never-smokers",
    "_cox_by_cause": "Cox models of {}, by cause",
    "_smoking": "Smoking in the Cox model of {}",
}


def in_words(code: str) -> str:
    """Return a stand-in for a label that the study does not give: "Ohio 2017" for ohio_2017."""
    words = code.replace("_", " ")
    return words[:1].upper() + words[1:]


def known_cohort(source: str) -> str | None:
    """Return a cohort's source if it is NHANES or NHIS. Any other source is a file's name."""
    return source if source.startswith(("NHANES", "NHIS")) else None


def labels(
    db: duckdb.DuckDBPyConnection, tables: list[Relation], given: Mapping[tuple[str, str], str]
) -> list[tuple[str, str, str]]:
    """Return the rows of the table `labels`: those `given`, and each population and risk set."""

    def codes(column: str, flag: str | None = None) -> list[str]:
        queries = " union ".join(
            f"select distinct {column} from {quote_name(table.name)} where {flag or 'true'}"
            for table in tables
            if column in table.names and (flag or column) in table.names
        )
        found = db.execute(queries).fetchall() if queries else []
        return sorted(code for (code,) in found if code is not None)

    names = dict(pd.read_csv(shipped.RISK_SETS)[["risk_set", "label"]].to_numpy()) | _ALLISON
    names |= dict(pd.read_csv(shipped.SMOKING_SETS)[["risk_set", "label"]].to_numpy())
    cohorts = dict(db.execute("select cohort_id, source from cohorts").fetchall())
    for cohort, source in cohorts.items():
        if len(cohorts) == 1 and (known := known_cohort(source)):
            given = {("cohort_id", cohort): known.partition(", with")[0], **given}
    names |= {
        cohort + ending: words.format(given.get(("cohort_id", cohort), in_words(cohort)))
        for cohort in cohorts
        for ending, words in _FITTED.items()
    }
    # A user's own set may have such a name too, but then it lacks the mark.
    query = "select risk_set from risk_sets where list_contains(string_split(marks, ','), ?)"
    for (code,) in db.execute(query, ["interpolated"]).fetchall():
        if source := names.get(code.removesuffix("_interpolated")):
            names[code] = f"{source}, interpolated"
    for name in codes("risk_set", flag="is_simulated"):
        names[name] = f"{names.get(name, name)} (simulated)"
    for code in codes("risk_set"):
        of_bmi, _, of_factor = code.rpartition("+")
        if of_bmi and db.execute("from factor_risks where risk_set = ?", [of_factor]).fetchall():
            names[code] = f"{names.get(of_bmi, of_bmi)}; {names.get(of_factor, of_factor)}"
    countries = dict(db.execute("select population, name from populations").fetchall())
    return [
        *(
            ("population", code, name_of(code) or countries.get(code, code))
            for code in codes("population")
        ),
        *(("risk_set", code, names.get(code, code)) for code in codes("risk_set")),
        *((*key, label) for key, label in given.items()),
    ]
