"""Choosing a study's risk sets from the built-in ones and its own, and loading them."""

from collections.abc import Collection
from pathlib import Path

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.risks import read_risk_categories, read_risk_slopes
from lifegap.ingest.reading import FileRead
from lifegap.load.allison import INTERPOLATED, RISK_CATEGORIES, load_allison, load_interpolated
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile

RISK_SETS = raw_table("risk_sets", "risk_set text, position int", "description text")
RISK_SLOPES = raw_table(
    "risk_slopes",
    "risk_set text, sex text, hazard_ratio_per_5 double, citation text",
    "age_start int, age_end int, lower_95 double, upper_95 double",
)

_NOT_SHIPPED = {
    "stokes_2014": "it is for a person's greatest BMI; stokes_2014_at_survey is for current BMI",
    "psc_2009": "its table by sex, age and BMI could not be found; psc_2009_per_5 approximates it",
    "adams_2006": "its table by sex and age could not be found",
}

RiskFile = tuple[pd.DataFrame, FileRead]


def _own_risks(finder: FileFinder, file: StudyFile, taken: list[str]) -> list[RiskFile]:
    """The study's [[risk_set]] files. Their sets' names are added to `taken`."""
    files = []
    for entry in file.study.risk_set:
        source = finder.find_one(entry.path)
        rows, read = read_risk_categories(source, Path(source.location.stem).stem)
        if entry.id and rows["risk_set"].nunique() > 1:
            cause = "it holds several risk sets, so the study cannot give it one id"
            raise InputError(source, cause, "Remove id from the [[risk_set]] entry.")
        rows["risk_set"] = entry.id or rows["risk_set"]
        for name in rows["risk_set"].unique():
            if name in taken:
                cause = f"there is already a risk set named '{name}'"
                raise InputError(source, cause, "Rename it, or set id in the [[risk_set]] entry.")
            taken.append(name)
        files.append((rows, read))
    return files


def _fitted_risks(file: StudyFile, taken: list[str]) -> dict[str, str]:
    """The names and descriptions of the sets that the cohorts' Cox models become."""
    fitted = {}
    for cohort in file.study.cohort:
        samples = ("never-smokers" if cohort.never_smokers_only else "everyone", "never-smokers")
        for name, people in zip(cohort.risk_sets, samples, strict=False):
            if name in taken:
                cause = f"its Cox model would be the risk set '{name}', and that name is taken"
                raise file.error(f"[[cohort]] '{cohort.id}'", cause, "Give it another id.")
            taken.append(name)
            fitted[name] = f"A Cox model fitted to {people} in the cohort {cohort.id}."
    return fitted


def _check_chosen(file: StudyFile, known: list[str], interpolated: Collection[str]) -> None:
    for name in file.study.risk_sets or ():
        if name not in known and name not in interpolated:
            reason = f": {_NOT_SHIPPED[name]}" if name in _NOT_SHIPPED else ""
            if name.endswith(INTERPOLATED) and name.removesuffix(INTERPOLATED) in known:
                reason = ": only a published set of categories can be interpolated"
            raise file.error(
                "key 'risk_sets'",
                f"there is no risk set '{name}'{reason}",
                f"{'' if reason else suggestion(name, known)}Use any of: {listed(known)}.",
            )


def load_risks(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    descriptions = pd.read_csv(shipped.RISK_SETS, index_col="risk_set")["description"].to_dict()
    known, built_in = list(descriptions), set(descriptions)
    own = _own_risks(finder, file, known)
    own_names = known[len(descriptions) :]
    descriptions |= _fitted_risks(file, known)
    chosen = file.study.risk_sets or known
    published, slopes = own, []
    if built_in.intersection(name.removesuffix(INTERPOLATED) for name in chosen):
        published = [read_risk_categories(SourceFile(shipped.RISK_CATEGORIES), ""), *own]
        slopes = [read_risk_slopes(SourceFile(shipped.RISK_SLOPES))]
    interpolated = load_interpolated(raw, file, published, [n for n in chosen if n not in known])
    descriptions |= interpolated
    _check_chosen(file, known, interpolated)
    for name in own_names:
        if name not in chosen and name + INTERPOLATED not in chosen:
            raw.note(f"risk set {name}", "it is not in risk_sets, so it is not used.", "warning")

    load_allison(raw, file)
    files = [(RISK_CATEGORIES, *one) for one in published]
    files += [(RISK_SLOPES, *one) for one in slopes]
    for table, rows, read in files:
        used = rows[rows["risk_set"].isin(chosen)]
        if len(used):
            raw.insert(table, used)
            raw.record(read)
    raw.insert(
        RISK_SETS,
        [
            {"risk_set": name, "position": position, "description": descriptions.get(name)}
            for position, name in enumerate(chosen, start=1)
        ],
    )
