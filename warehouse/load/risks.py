"""Loading a study's risk sets, built in or the user's, and the inputs of Allison et al. (1999)."""

from collections.abc import Collection
from pathlib import Path

import pandas as pd

from lifegap import shipped
from lifegap.ingest.causes.names import Cause, cause_named
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.linked_deaths.reader import LEADING_CAUSES
from lifegap.ingest.published.risks import read_risk_categories, read_risk_slopes
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.risk_set import ALLISON_ID, INTERPOLATED, check_names, fitted_sets

RISK_SETS = raw_table(
    "risk_sets",
    "risk_set text, position int, is_variant bool, marks text[]",
    "description text, first_age int",
)
RISK_SLOPES = raw_table(
    "risk_slopes",
    "risk_set text, sex text, hazard_ratio_per_5 double, citation text",
    "cause text, age_start int, age_end int, lower_95 double, upper_95 double",
)
RISK_CATEGORIES = raw_table(
    "risk_categories",
    "risk_set text, sex text, relative_risk double, citation text, is_target bool, "
    "is_risk_approximated bool",
    "cause text, age_start int, age_end int, bmi_from double, bmi_below double, "
    "lower_95 double, upper_95 double, log_covariances double[]",
)
ALLISON_INPUTS = raw_table(
    "allison_inputs",
    "study_id text, risk_set text, year int, adults double, total_deaths double, "
    "share double, hazard_ratio double",
    "bmi_from double, bmi_below double, lower_95 double, upper_95 double",
)

# Allison's population: people aged 18 and over in the United States.
_POPULATION = {"year": 1991, "adults": 185_105_441, "total_deaths": 2_110_687}
_METHOD = "interpolated onto the categories of Allison et al. (1999), at mean BMIs of NHANES III"


def _load_interpolated(
    raw: RawWriter, published: Reading[pd.DataFrame], names: Collection[str], correlation: float
) -> dict[str, str]:
    """Load the sets in `names` that interpolate a published set, and return their descriptions."""
    rows = published.rows
    wanted = rows[(rows["risk_set"] + INTERPOLATED).isin(names) & rows["cause"].isna()]
    if wanted.empty:
        return {}
    from lifegap.analysis.cohorts.categories import interpolated

    raw.report("study", published)
    population = raw.shipped(shipped.MEAN_BMI, "mean_bmi")
    descriptions = {}
    for (source, *_), schedule in wanted.groupby(["risk_set", "sex", "age_start"], dropna=False):
        kept = schedule.iloc[0][["sex", "age_start", "age_end", "citation"]].to_dict()
        name, rows = f"{source}{INTERPOLATED}", interpolated(schedule, population, correlation)
        raw.insert(RISK_CATEGORIES, rows.assign(**kept), risk_set=name, is_risk_approximated=True)
        descriptions[name] = f"{source}, {_METHOD}."
        raw.note(f"risk set {name}", f"its risks are an approximation, {_METHOD}.")
    return descriptions


def _shipped(path: Path, format_: str = "risk_set") -> Reading[pd.DataFrame]:
    """Return a table of built-in risks. A test, and not every build, puts it through the checks."""
    rows = pd.read_csv(path, comment="#")
    defaults = dict.fromkeys(("cause", "icd10", "icd10_source"))
    defaults |= {"is_target": False, "is_risk_approximated": False}
    rows = rows.assign(**{name: value for name, value in defaults.items() if name not in rows})
    return Reading(rows, [FileRead(SourceFile(path), format_, len(rows))])


def _as_categories(curves: Reading[pd.DataFrame]) -> Reading[pd.DataFrame]:
    from lifegap.analysis.two_slopes import two_slope_categories

    rows = pd.concat(
        two_slope_categories(curve).assign(
            risk_set=curve.risk_set, cause=curve.cause, citation=curve.citation
        )
        for curve in curves.rows.itertuples()
    )
    return Reading(rows.assign(sex="all", is_risk_approximated=True), curves.files)


def _causes_of(file: StudyFile, rows: pd.DataFrame) -> dict[str, list[Cause]]:
    """Return the causes of death that each set by cause has risks for."""
    named = rows.dropna(subset="cause").drop_duplicates(["risk_set", "cause"])
    found: dict[str, list[Cause]] = {}
    for row in named.astype(object).where(named.notna(), None).itertuples():
        found.setdefault(row.risk_set, []).append(
            cause_named(row.cause, row.icd10, row.icd10_source)
        )
    for cohort in file.study.cohort:
        if name := cohort.risk_set_by_cause(bool(file.study.causes)):
            found[name] = [cause_named(cause) for cause in LEADING_CAUSES]
    return found


def load_risks(raw: RawWriter, finder: FileFinder, file: StudyFile) -> dict[str, list[Cause]]:
    """Load the chosen risk sets, and return the causes of death of those that are by cause."""
    built_in = pd.read_csv(shipped.RISK_SETS, index_col="risk_set")
    known = built_in["description"].to_dict()
    variants, inferred = (built_in.index[built_in[flag]] for flag in ("is_variant", "is_inferred"))
    first_ages = built_in["first_age"].dropna().astype(int).to_dict()
    published = [_shipped(shipped.RISK_CATEGORIES), _shipped(shipped.INFERRED_RISKS)]
    own_sets: list[str] = []
    for entry in file.study.risk_set:
        source = finder.source(entry.path, entry.encoding)
        hints = Hints(sex=entry.sex, filter=entry.filter)
        published.append(read_risk_categories(source, entry.id, [*known, *own_sets], hints))
        own_sets += published[-1].rows["risk_set"].unique().tolist()
    known |= dict.fromkeys(own_sets) | fitted_sets(file, [*known, *own_sets])
    slopes = read_risk_slopes(SourceFile(shipped.RISK_SLOPES))
    curves = _shipped(shipped.RISK_TWO_SLOPES, "risk_set_per_5")
    by_cause = _causes_of(file, pd.concat(one.rows for one in (*published, curves, slopes)))
    unasked = {*([] if file.is_built_in else inferred)}
    unasked |= set() if file.study.causes else by_cause.keys() - set(own_sets)
    chosen = file.study.risk_sets or [name for name in known if name not in unasked]
    for name in (name for name in chosen if name in by_cause and not file.study.causes):
        problem = f"the risk set '{name}' is by cause of death, but the study has no [[causes]]"
        raise file.error("key 'risk_sets'", problem, "Add deaths by cause, or leave that set out.")
    derived: dict[str, str] = {}
    for one in published:
        derived |= _load_interpolated(raw, one, chosen - known.keys(), file.study.risk_correlation)
    check_names(file, known, derived)
    for name in own_sets:
        if name not in chosen and name + INTERPOLATED not in chosen:
            raw.note(f"risk set {name}", "it is not in risk_sets, so it is not used.", "warning")

    for name in inferred.intersection(chosen):
        raw.note(f"risk set {name}", "its risks are inferred, and are not the published table.")

    printed = raw.shipped(shipped.ALLISON_TABLE_3, "allison_inputs")
    raw.insert(ALLISON_INPUTS, printed, study_id=ALLISON_ID, **_POPULATION)
    tables = [*((RISK_CATEGORIES, one) for one in published), (RISK_SLOPES, slopes)]
    if curves.rows["risk_set"].isin(chosen).any():
        tables.append((RISK_CATEGORIES, _as_categories(curves)))
    for table, one in tables:
        if (is_used := one.rows["risk_set"].isin(chosen)).any():
            raw.insert(table, raw.report("study", one)[is_used])
    sources = {name: name.removesuffix(INTERPOLATED) for name in derived}
    sets = [
        {
            "risk_set": name,
            "position": position,
            "description": (known | derived)[name],
            "is_variant": name in variants,
            "first_age": first_ages.get(sources.get(name, name)),
            "marks": ["interpolated"] * (name in derived)
            + ["inferred"] * (sources.get(name, name) in inferred),
        }
        for position, name in enumerate(chosen, start=1)
    ]
    raw.insert(RISK_SETS, sets)
    return {name: by_cause[name] for name in chosen if name in by_cause}
