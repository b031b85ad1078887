"""Real surveys collapsed to coarse tables. The truth is the result from their respondents.

Each source's tables are built with a correction and an error of the pattern by age that were
measured without that source. Only the effect of self-reporting always comes from NHANES.
"""

from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

import pandas as pd

import measure_borrowing as real
from interval_coverage.tally import built
from lifegap import shipped
from lifegap.results.database import attach
from measuring import print_table

_DECADES = [(age, age + 10) for age in range(50, 90, 10)]
# The bands of age, and the cuts of BMI.
FORMS = {
    "30+ only, all adults": ([(20, 90)], [30]),
    "30+ only, ages 50 to 89": ([(50, 90)], [30]),
    "25+ and 30+, all adults": ([(20, 90)], [25, 30]),
    "Four cuts, all adults": ([(20, 90)], [25, 30, 35, 40]),
    "Four cuts, ages 50 to 89": ([(50, 90)], [25, 30, 35, 40]),
    "25+ and 30+, by decade": (_DECADES, [25, 30]),
}
_SETTINGS = {
    "risk_sets": ["gbmc_2016", "mehta_chang_2010"],
    "mortality": [{"path": "data/hmd/USA.*"}, {"path": "data/hmd/CAN.*"}],
}
_KEYS = ["survey_id", "bmi_measure", "sex"]
_LOST = "select * from life_expectancy_lost where bmi_measure <> 'corrected'"


def _read(warehouse: Path, sql: str) -> pd.DataFrame:
    with attach(warehouse) as db:
        return db.sql(sql).df()


def _collapsed(shares: pd.DataFrame, form: str) -> Iterator[pd.DataFrame]:
    """Standardised shares, with no sampling error: any interval is for what is borrowed."""
    bands, cuts = FORMS[form]
    for start, end in bands:
        own = shares[
            shares["age_start"].between(start, end - 1) & shares["bmi_at_least"].isin(cuts)
        ]
        parts = own.assign(part=own["prevalence"] * own["standard_share"])
        sums = parts.groupby([*_KEYS, "bmi_at_least"])[["part", "standard_share"]].sum()
        rows = (sums["part"] / sums["standard_share"]).rename("share").reset_index()
        yield rows.assign(age_start=start, age_end=end, is_age_standardized=True)


def _tables(folder: Path, shared: Path, shares: pd.DataFrame) -> pd.DataFrame:
    """Years lost from every form of each survey in `shares`."""
    surveys = []
    for number, form in enumerate(FORMS):
        for id_, rows in pd.concat(_collapsed(shares, form)).groupby("survey_id"):
            path = folder / f"{id_}-{number}.csv"
            table = rows.rename(columns={"bmi_at_least": "bmi_from"}).assign(bmi_below=None)
            table.drop(columns="survey_id").to_csv(path, index=False)
            keys = {"format": "bmi_table", "population": real.SURVEYS[id_].get("population", "USA")}
            surveys.append({"id": path.stem, "path": str(path), **keys})
    lost = _read(built(folder / "tables", _SETTINGS | {"survey": surveys}, shared), _LOST)
    names = lost["survey_id"].str.split("-", expand=True)
    return lost.assign(survey_id=names[0], form=[list(FORMS)[int(place)] for place in names[1]])


def run(folder: Path, shared: Path) -> None:
    respondents = real.build_surveys(shared, folder / "real.duckdb", **_SETTINGS)
    departures, truth = real.departures(respondents), _read(respondents, _LOST)
    shares = _read(
        respondents,
        """from prevalence
           inner join (select distinct age_start, standard_share from bmi_distribution)
               using (age_start)
           semi join life_expectancy_lost using (survey_id, bmi_measure, sex)
           where not is_age_standardized and bmi_measure <> 'corrected'""",
    )
    parts = []
    for source, own in shares.groupby(shares["survey_id"].map(real.source_of)):
        others = [real.source_of(id_) != source for id_, *_ in departures.index]
        errors, corrections = folder / "errors.csv", folder / "corrections.csv"
        real.write_errors(departures[others], real.self_reports(departures), errors)
        real.write_corrections(departures[others], real.self_reports(departures), corrections)
        with patch.multiple(
            shipped, AGE_PATTERN_ERRORS=errors, AGE_PATTERN_CORRECTIONS=corrections
        ):
            parts.append(_tables(folder, shared, own))
    rows = pd.concat(parts).merge(truth, on=[*_KEYS, "risk_set"], suffixes=("", "_true"))
    rows["error"] = rows["years_lost"] / rows["years_lost_true"] - 1
    rows["width"] = (rows["upper_95"] - rows["lower_95"]) / rows["years_lost"]
    rows["holds"] = rows["years_lost_true"].between(rows["lower_95"], rows["upper_95"])
    print_table(
        "Years lost from collapsed tables, against those from the respondents",
        ["Table", "Risks", "Error", "Median width", "Held"],
        (
            [
                form,
                f"`{risks}`",
                f"{own['error'].min():+.0%} to {own['error'].max():+.0%}",
                f"{own['width'].median():.0%}",
                f"{own['holds'].sum()} of {len(own)}",
            ]
            for (form, risks), own in rows.groupby(["form", "risk_set"])
        ),
    )
