"""Loading a survey from a table of respondents, with or without a preset."""

from dataclasses import replace
from math import inf

import numpy as np

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.codebook import FAMILIES
from lifegap.ingest.respondents.column_choice import assumptions
from lifegap.ingest.respondents.replicates import default_scale, degrees_of_freedom
from lifegap.load.preset_files import preset_source
from lifegap.load.survey_checks import Loaded, Loading
from lifegap.load.survey_rows import SurveyRows
from lifegap.load.survey_scan import scanned

_BODY = {"bmi", *FAMILIES["height_cm"], *FAMILIES["weight_kg"]}
_TOLERATED_WITHOUT_SIZE = 0.01


def _measure(loading: Loading, rows: SurveyRows) -> str:
    """How the BMI in the file was obtained. A study cannot relabel a preset's own columns."""
    survey, known = loading.survey, rows.keys.bmi_measure
    asked, bmi = survey.bmi_measure, rows.codebook.columns.get("bmi", "")
    if not (asked or known):
        loading.warn("it has no bmi_measure, so its BMI is taken as measured.")
    is_corrected = bmi.casefold() == (rows.keys.corrected_bmi or "-").casefold()
    is_own = any(survey.columns.get(name) for name in _BODY & rows.codebook.columns.keys())
    if asked in (None, known) or known is None or is_corrected:
        return asked or known or "measured"
    can_correct = asked == "corrected" and known == "self_reported" and rows.has_height_and_weight
    if can_correct and not survey.columns.get("bmi"):
        return known
    if is_own:
        return asked or known
    raise loading.file.error(
        f"{loading.place}, key 'bmi_measure'",
        f"its preset's columns hold {known} BMI, and cannot give {asked} BMI",
        "Remove the key, or name under columns those that do.",
    )


def _replicate_design(rows: SurveyRows) -> dict[str, object]:
    keys, count = rows.keys, len(rows.codebook.replicate_columns)
    if not count or not keys.replicate_method:
        return {}
    scales = keys.replicate_scales or [
        default_scale(keys.replicate_method, count, keys.replicate_fay)
    ]
    read = [file.people.replicates for file in rows.files]
    return {
        "replicate_method": keys.replicate_method,
        "replicate_scales": [float(scale) for scale in scales] * (count // len(scales)),
        "replicate_degrees_of_freedom": keys.replicate_degrees_of_freedom
        or degrees_of_freedom(np.sum([one.products for one in read if one], axis=0)),
    }


def _warnings(loading: Loading, rows: SurveyRows, measure: str) -> list[str]:
    survey, warnings = loading.survey, []
    for file in rows.files:
        columns, body = file.codebook.columns, file.people.body
        settled = [name for name, names in file.keys.columns.items() if not names]
        if file.codebook.replicate_columns:
            settled += ["stratum", "psu"]
        warnings += [*assumptions([*columns, *settled]), *file.tables.warnings]
        declared = {*survey.missing, *survey.recode, *survey.implied_decimals} - {"subgroup"}
        if unread := sorted(declared - columns.keys()):
            warnings.append(f"the study gives codes for {listed(unread)}, which it does not read.")
        warnings += [file.keys.warning] if file.keys.warning else []
        lacks_proxy = file.keys.columns.get("is_proxy") and "is_proxy" not in columns
        if lacks_proxy and measure != "measured" and not survey.keep_proxies:
            flag = file.keys.columns["is_proxy"][0]
            warnings.append(f"it has no proxy flag ({flag}), so proxies stay in.")
        if survey.exclude_pregnant and "is_pregnant" not in columns:
            warnings.append("it has no column is_pregnant, so exclude_pregnant leaves out nobody.")
        is_corrected = rows.has_height_and_weight and measure == "self_reported"
        if is_corrected and body.with_bmi_alone > _TOLERATED_WITHOUT_SIZE * body.with_bmi:
            warnings.append(
                f"{body.with_bmi_alone / body.with_bmi:.0%} of those with a BMI lack a height or "
                "a weight, and so a corrected BMI. If extremes were withheld, it is too low."
            )
    if rows.left_out:
        warnings.append(f"the study has no mortality for {listed(rows.left_out)}: left out.")
    return warnings + rows.domains.finish(rows.first.source, survey.by)


def _report_files(loading: Loading, finder: FileFinder, rows: SurveyRows, measure: str) -> None:
    """What holds for the files is said once, under the entry's id, and not for each country."""
    survey, rows.is_reported = loading.survey, True
    if rows.keys.populations:
        id_ = survey.id.removesuffix(f"_{survey.population}".lower())
        loading = replace(loading, survey=survey.resolved(id=id_))
    loading.warn(*_warnings(loading, rows, measure))
    for file in rows.files:
        for message in file.tables.notes:
            loading.note(message)
    if survey.preset:
        source = preset_source(finder, survey.preset)
        loading.raw.record(FileRead(source, "preset", len(rows.keys.columns)))


def _insert(loading: Loading, rows: SurveyRows, measure: str) -> tuple[int, bool]:
    """Read the rows. Gives their number, and whether they have PSUs."""
    survey = loading.survey
    batches, has_psus, warnings = rows.read(survey.population)
    count = loading.raw.add_respondents(survey.id, measure, batches)
    loading.warn(*warnings)
    return count, has_psus


def load_table(loading: Loading, finder: FileFinder) -> Loaded:
    survey, scan = loading.survey, scanned(loading, finder)
    rows = scan.rows if scan else SurveyRows.of(finder, survey)
    measure = _measure(loading, rows)
    if scan:
        count, has_psus, files = scan.count, "psu" in rows.codebook.columns, scan.files
    else:
        count, has_psus = _insert(loading, rows, measure)
        files = [read for file in rows.files for read in file.files_read()]
    for read in files:
        loading.raw.record(read)
    top_codes = {(f.keys.top_coded_age, inf) for f in rows.files if f.keys.top_coded_age}
    loading.check_ages(top_codes.union(*(file.people.age_ranges for file in rows.files)))
    if not (rows.is_reported and rows.keys.populations):
        _report_files(loading, finder, rows, measure)
    loading.check_subgroups(sorted(rows.domains.subgroups.values()))
    loading.add_sample(measure, count, "bmi" in rows.codebook.columns, rows.has_height_and_weight)
    names = listed(file.source.name for file in rows.files)
    source = f"{rows.keys.source}: {names}" if rows.keys.source else names
    return Loaded(source, {"has_psus": has_psus, **_replicate_design(rows)})
