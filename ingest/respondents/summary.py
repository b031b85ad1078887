"""The summary, notes and warnings of a table of respondents, once all its rows are read."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from math import inf

import numpy as np

from lifegap.ingest.errors import Advice, OptionError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.respondents.age_labels import AgeRange
from lifegap.ingest.respondents.classes import cuts_of
from lifegap.ingest.respondents.codebook import FAMILIES
from lifegap.ingest.respondents.column_choice import assumptions
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.respondents.presets import preset_source
from lifegap.ingest.respondents.replicates import default_scale, degrees_of_freedom, misfit

_BODY = {"bmi", *FAMILIES["height_cm"], *FAMILIES["weight_kg"]}


@dataclass(frozen=True)
class Summary:
    source: str
    has_psus: bool
    age_ranges: Collection[AgeRange] = ()  # the ages that it does not tell apart
    subgroups: Mapping[str, str] = field(default_factory=dict)  # the grouping of each
    replicates: dict[str, object] = field(default_factory=dict)
    years: Collection[int] = ()  # in which it was made, if that is known
    bmi_cuts: list[float] | None = None  # between its classes, if it has only classes of BMI


def measure_of(rows: SurveyRows) -> str:
    """Return how the file's BMI was obtained. A study cannot relabel a preset's columns."""
    options, known = rows.options, rows.keys.bmi_measure
    asked, bmi = options.bmi_measure, rows.codebook.columns.get("bmi", "")
    is_corrected = bmi.casefold() == (rows.keys.corrected_bmi or "-").casefold()
    is_named_by_study = any(
        options.columns.get(name) for name in _BODY & rows.codebook.columns.keys()
    )
    if asked in (None, known) or known is None or is_corrected:
        return asked or known or "measured"
    can_correct = asked == "corrected" and known == "self_reported"
    if can_correct and not options.columns.get("bmi"):
        return known
    if is_named_by_study:
        return asked or known
    raise OptionError(
        "bmi_measure",
        f"its preset's columns hold {known} BMI, and cannot give {asked} BMI",
        "Remove the key, or name under columns those that do.",
    )


def _scales(rows: SurveyRows) -> list[float]:
    """Return each replicate's factor in the variance."""
    keys, count = rows.keys, len(rows.codebook.replicate_columns)
    if not count or not keys.replicate_method:
        return []
    scales = keys.replicate_scales or [
        default_scale(keys.replicate_method, count, keys.replicate_fay)
    ]
    return [float(scale) for scale in scales] * (count // len(scales))


def _replicate_design(rows: SurveyRows) -> dict[str, object]:
    keys, scales = rows.keys, _scales(rows)
    if not scales:
        return {}
    read = [file.people.replicates for file in rows.files]
    return {
        "replicate_method": keys.replicate_method,
        "replicate_scales": scales,
        "replicate_degrees_of_freedom": keys.replicate_degrees_of_freedom
        or degrees_of_freedom(np.sum([one.products for one in read if one], axis=0)),
    }


def _years(rows: SurveyRows) -> set[int]:
    return {year for file in rows.files for year in file.people.years or file.keys.years}


def _bmi_cuts(rows: SurveyRows) -> list[float] | None:
    first, *others = (cuts_of(file.source, file.people.body.classes) for file in rows.files)
    if any(cuts != first for cuts in others):
        problem = "its files do not all have the same classes of BMI"
        raise OptionError("pool_with", problem, "Merge classes with bmi_codes, or keep them apart.")
    return first or None


def _year_warnings(rows: SurveyRows) -> Iterator[str]:
    with_bmi = {year for file in rows.files for year in file.people.years_with_bmi}
    lost = {year for file in rows.files for year in file.people.years} - with_bmi
    if with_bmi and lost:
        problem = (
            f"nobody surveyed in {listed(sorted(lost))} has a BMI, so those years are left out"
        )
        yield Advice(problem, "Check whether they have it in another column.")
    for first, second in rows.keys.overlapping_years:
        if {first, second} <= with_bmi and not rows.options.is_by_year:
            problem = (
                f"some people of {first} were interviewed again in {second}, and may count twice"
            )
            yield Advice(problem, "Filter to one of those years, or remove their second rows.")


def _warnings(rows: SurveyRows, measure: str) -> list[str]:
    options, warnings = rows.options, []
    for file in rows.files:
        columns, body = file.codebook.columns, file.people.body
        settled = [name for name, names in file.keys.columns.items() if not names]
        if file.codebook.replicate_columns:
            settled += ["stratum", "psu"]
        warnings += [*assumptions([*columns, *settled]), *file.tables.warnings]
        declared = {*options.missing, *options.recode, *options.implied_decimals} - {"subgroup"}
        if unread := sorted(declared - columns.keys()):
            warnings.append(f"the study gives codes for {listed(unread)}, which it does not read.")
        warnings += [file.keys.warning] if file.keys.warning else []
        lacks_proxy = file.keys.columns.get("is_proxy") and "is_proxy" not in columns
        if lacks_proxy and measure != "measured" and not options.keep_proxies:
            flag = file.keys.columns["is_proxy"][0]
            warnings.append(f"it has no proxy flag ({flag}), so proxies stay in.")
        if options.exclude_pregnant and "is_pregnant" not in columns:
            warnings.append("it has no column is_pregnant, so exclude_pregnant leaves out nobody.")
        fallback = columns.get("fallback_bmi")
        if fallback and (body.with_fallback or fallback == columns["bmi"]):
            warnings.append(
                f"some or all of its BMIs are from {fallback}. If that lacks extreme heights and "
                "weights, severe obesity is too low."
            )
        if file.people.replicates and (scales := _scales(rows)):
            warnings += misfit(file.people.replicates.spreads, scales)
    warnings += _year_warnings(rows)
    return warnings + rows.domains.finish(rows.first.source)


def summary(finder: FileFinder, rows: SurveyRows, measure: str, has_psus: bool) -> Reading[Summary]:
    files = [read for file in rows.files for read in file.files_read()]
    if name := rows.options.format:
        files.append(FileRead(preset_source(finder, name), "preset", len(rows.keys.columns)))
    names = listed(file.source.name for file in rows.files)
    top_codes = {(f.keys.top_coded_age, inf) for f in rows.files if f.keys.top_coded_age}
    about = Summary(
        f"{rows.keys.source}: {names}" if rows.keys.source else names,
        has_psus,
        top_codes.union(*(file.people.age_ranges for file in rows.files)),
        rows.domains.subgroups,
        _replicate_design(rows),
        _years(rows),
        _bmi_cuts(rows),
    )
    notes = [note for file in rows.files for note in file.tables.notes]
    return Reading(about, files, notes, _warnings(rows, measure))
