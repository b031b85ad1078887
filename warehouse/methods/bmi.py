"""Where the BMI came from, and who was left out."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.ingest.mortality.years import spans
from lifegap.methods.study import Study, named
from lifegap.report.results import Results
from lifegap.report.wording import BMI_MEASURES, REASONS
from lifegap.study import SMALLEST_CELL


def _counts(db: Results, ids: list[str]) -> Iterator[str]:
    """Yield the counts of respondents used and left out, summed over these surveys.

    The surveys of a series may share a file, so the rows that each one filters out are not counted.
    """
    query = """select bmi_measure, sum(respondents)::bigint as used from samples
        where list_contains(?, survey_id) and subgroup = 'all'
        group by 1 order by bmi_measure <> 'measured', bmi_measure desc"""
    samples = db.rows(query, ids)
    if (db.surveys["input_kind"][ids] == "published_table").all() or samples["used"].isna().any():
        measures = samples["bmi_measure"].map(BMI_MEASURES)
        yield f"Height and weight were {', and also '.join(measures)}."
        return
    for sample in samples.itertuples():
        measure = f"Height and weight were {BMI_MEASURES[sample.bmi_measure]}"
        query = """select reason, sum(respondents)::bigint as count from exclusions
            where list_contains($1, survey_id) and bmi_measure = $2
                and (len($1) = 1 or reason <> 'filtered_out') group by all order by 2 desc, 1"""
        left = dict(db.rows(query, ids, sample.bmi_measure).to_numpy())
        out = joined(f"{count:,} ({REASONS.get(why, why)})" for why, count in left.items())
        yield (
            f"{measure} for {sample.used:,} of {sample.used + sum(left.values()):,} records"
            + (f"; we left out {out}." if out else ".")
        )


def _surveys(study: Study, surveys: pd.DataFrame) -> Iterator[str]:
    """Yield the sentences on one survey, on a series, or on the tables of one source."""
    db, first = study.db, surveys.iloc[0]
    kind = {"published_table": "published tables", "simulated": "simulated data"}
    where = named(surveys["place_in_words"].unique().tolist())
    years = surveys["survey_year"][~surveys["is_forecast"]].dropna()
    when = f" in {spans(sorted(set(years)))}" * bool(pd.notna(first["series_id"]) and len(years))
    source = first["source"]
    if len(surveys) == 1 and not first["is_modelled"]:  # as stored, with the name of its file
        (source,) = db.rows("from surveys where survey_id = ?", first["survey_id"])["source"]
    given = kind.get(first["input_kind"], "respondents")
    yield f"For {where}{when}, BMI came from {given}: {source}."
    if not first["is_modelled"]:
        yield from _counts(db, surveys["survey_id"].tolist())
    entry = first["series_id"] if pd.notna(first["series_id"]) else first["survey_id"]
    limits = db.setting(f"survey.{entry}.bmi_range")
    if limits and first["input_kind"] != "published_table":
        yield f"We kept only BMIs from {limits[0]:g} to {limits[1]:g}."
    if by := db.setting(f"survey.{entry}.by"):
        yield f"Results are also given by {by if isinstance(by, str) else joined(by)}."


def _borrowed(db: Results) -> Iterator[str]:
    """Yield the sentences on what published tables borrowed, and from where."""
    rows = db.rows(
        """select distinct population, age_pattern, starts_with(population, age_pattern) as is_own
        from surveys semi join (from samples where is_borrowed and respondents is null)
        using (survey_id) order by all"""
    )
    if db.has("samples", "is_borrowed and respondents is not null"):
        yield (
            "Where respondents had only a class of BMI, we spread them within each class along a "
            "smooth cumulative distribution. It passes through the observed share at each class "
            "boundary, and borrows its shape from NCD-RisC's estimates."
        )
    if rows.empty:
        return
    if rows["age_pattern"].isna().all():  # an older warehouse
        yield "Where a table lacks detail by age and BMI, it was borrowed from NHANES 2003-2008."
        return
    is_own = rows["is_own"].eq(True)
    places = rows["age_pattern"][~is_own].replace("World", "the world").unique().tolist()
    whose = joined(["the table's own country"] * bool(is_own.any()) + places, "or")
    yield (
        f"Where a table lacked detail by age, we borrowed the age pattern of {whose} from "
        "NCD-RisC's estimates for 2022, with a correction estimated from North American surveys. "
        "Within a table's classes of BMI, we interpolated a smooth cumulative distribution "
        "through the published shares."
    )


def _forecasts(study: Study) -> Iterator[str]:
    surveys = study.db.surveys
    if years := sorted(set(surveys["survey_year"][surveys["is_forecast"]])):
        is_level = study.db.setting("bmi_trend") == "level"
        how = "kept as in the last observed year" if is_level else "forecast"
        yield f"BMI in {spans(years)} was {how}."
        if is_level:
            return
    if years or study.db.has("scenario_appraisals", "bmi_trend = 'forecast'"):
        yield (
            "To forecast BMI, we continued the last ten years' trend in the share of people "
            "above each BMI, on the probit scale, and damped that trend by 2% a year. The "
            "forecast's standard error on that scale is 0.007 for each year ahead."
        )


def sentences(study: Study) -> Iterator[str]:
    surveys = study.db.surveys
    alike = surveys["source"].where(
        surveys["input_kind"] == "published_table", surveys["survey_id"]
    )
    for _, group in surveys.groupby(surveys["series_id"].fillna(alike), sort=False):
        yield from _surveys(study, group)
    if names := study.publishers("bmi"):
        yield f"We used data on BMI from {joined(names)}."
    if "NCD-RisC" in " ".join(names):
        yield "NCD-RisC's figures are a model's estimates, and not a survey's."
    if study.db.has("samples", "bmi_measure = 'corrected'"):
        yield "The correction of self-reports uses equations fitted to NHANES 2003-2008."
    yield from _borrowed(study.db)
    yield from _forecasts(study)
    if study.db.has("notes", "contains(message, '(smallest_cell)')"):
        smallest = study.db.setting("smallest_cell") or SMALLEST_CELL
        yield f"Figures that rest on fewer than {smallest} respondents were withheld."
