"""Loading published tables of BMI shares."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lifegap import shipped
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.published.ncd_risc import NcdRisc, name_for
from lifegap.ingest.published.share_tables import SHAPE, ShareFile
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.load.describing import leading_to_keys
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.surveys.borrowed import BORROWERS, borrower_of
from lifegap.study.survey import Survey

PUBLISHED_SHARES = raw_table(
    "published_shares",
    "survey_id text, bmi_measure text, sex text, age_start int, is_age_standardized bool, "
    "share double, draws_name text",
    "age_end int, bmi_from double, bmi_below double, lower_95 double, upper_95 double, "
    "respondents double, is_who_standardized bool",
)
WHO_STANDARD = raw_table("who_standard", "age int, people double")


class Published(NamedTuple):
    source: str
    measures: list[str]
    year: int | None


def _sources(finder: FileFinder, survey: Survey) -> tuple[Source, ...]:
    """Return the survey's files as it describes them. A series' many surveys share them."""

    def described() -> tuple[Source, ...]:
        return tuple(map(survey.described, finder.sources(survey.path, survey.encoding)))

    return finder.remembered((_sources, survey.entry_id), described)


def _hints(survey: Survey) -> Hints:
    columns = {
        SHAPE.aliases.get(name, name): given[0] for name, given in survey.columns.items() if given
    }
    return Hints(columns=columns, filter=survey.filter, sex=survey.sex, statistic="share")


def ncd_risc_of(finder: FileFinder, survey: Survey) -> NcdRisc:
    location, sources = finder.locate(survey.path), _sources(finder, survey)
    return finder.remembered((NcdRisc, sources), lambda: NcdRisc(location, sources))


def share_file_of(finder: FileFinder, survey: Survey) -> ShareFile:
    sources, hints = _sources(finder, survey), _hints(survey)
    with leading_to_keys(finder, SHAPE, hints):
        return finder.remembered((ShareFile, sources, hints), lambda: ShareFile(sources, hints))


def _load_who_standard(raw: RawWriter) -> None:
    """Load WHO's standard by single age. The open group's people are all given its first age."""
    groups = raw.shipped(shipped.STANDARD_POPULATIONS["who_2000"], "standard_population")
    for start, end, people in groups[["age_start", "age_end", "population"]].to_numpy():
        ages = range(int(start), int(np.fmax(end, start + 1)))
        raw.insert(WHO_STANDARD, [{"age": age, "people": people / len(ages)} for age in ages])


def _load_ncd_risc(
    raw: RawWriter, finder: FileFinder, surveys: Sequence[Survey]
) -> Iterator[Published]:
    files, keys = ncd_risc_of(finder, surveys[0]), []
    for survey in surveys:
        choice = (survey.population or "", survey.country, survey.bmi_measure, survey.year)
        keys.append(raw.report(survey.subject, files.key_of(survey.id, *choice)))
        raw.insert(BORROWERS, [borrower_of(survey, keys[-1][:1])._asdict()], survey_id=survey.id)
    ids = {name_for(key): survey.id for key, survey in zip(keys, surveys, strict=True)}
    # One model gives all of a country's years, so they share the draws of its error.
    draws_names = {name_for(key): f"NCD-RisC {key[0]}" for key in keys}
    for reading in files.shares(keys):
        rows = raw.report(f"survey {surveys[0].entry_id}", reading)
        names = {"survey_id": rows["name"].map(ids), "draws_name": rows["name"].map(draws_names)}
        raw.insert(PUBLISHED_SHARES, rows.assign(**names))
        if rows["is_who_standardized"].any():
            finder.remembered(WHO_STANDARD, lambda: _load_who_standard(raw))
    return (Published(name_for(key), ["measured"], key[1]) for key in keys)


def load_published(
    raw: RawWriter, finder: FileFinder, surveys: Sequence[Survey], ages: range
) -> Iterator[Published]:
    """Load the surveys of one entry that is a table of shares."""
    if surveys[0].format == "ncd_risc":
        yield from _load_ncd_risc(raw, finder, surveys)
        return
    for survey in surveys:
        choice = (survey.country or survey.population, survey.bmi_measure, survey.year)
        table = share_file_of(finder, survey)
        with leading_to_keys(finder, SHAPE, _hints(survey)):
            rows = raw.report(survey.subject, shares := table.shares(*choice, ages))
        held = table.populations
        labels = [survey.country, survey.population, *held * (len(held) == 1)]
        borrower = borrower_of(survey, list(filter(None, labels)), held)
        raw.insert(BORROWERS, [borrower._asdict()], survey_id=survey.id)
        name = f"{survey.population} {survey.year}" if survey.is_series else survey.id
        raw.insert(PUBLISHED_SHARES, rows, survey_id=survey.id, draws_name=name)
        yield Published(shares.title, list(rows["bmi_measure"].unique()), survey.year)
