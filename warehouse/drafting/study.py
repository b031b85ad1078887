"""Drafting a folder's study, and trying it until it builds."""

import logging
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lifegap.building.run import build
from lifegap.drafting import surveys
from lifegap.drafting.entries import Entry, comment
from lifegap.drafting.matching import match
from lifegap.drafting.mortality import draft_mortality
from lifegap.drafting.sorting import ADD_A_SURVEY, Folder, sort_files
from lifegap.ingest.causes.files import is_estimate
from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.messages import Progress, log
from lifegap.results.database import attach

_TOP = """\
# A study drafted by `lifegap init`. Each TODO is a question that the files could not answer.
# Answer the questions, and then run `lifegap build`. Paths start from this file's folder.
# A line that starts with # has no effect. To use such a line, remove its #.

# These settings are the defaults:
# draws = 1000                       # the number of bootstrap replicates for the intervals
# age_groups = [50, 60, 70, 80, 90]  # the ages whose deaths count: 50-59 and so on to 80-89
# life_expectancy_at = [50]          # the ages at which life expectancy is given
# standard_population = "us_2000"    # the standard for age-standardised figures
"""
_MOST_LISTED = 30


class Failure(NamedTuple):
    error: InputError
    why: str


@dataclass(frozen=True)
class Draft:
    entries: list[Entry]
    remarks: list[str]
    passed_over: dict[str, str]

    @property
    def builds(self) -> bool:
        return any(entry.is_used and entry.section == "survey" for entry in self.entries)

    def text(self) -> str:
        passed = [f"{path}: {why}" for path, why in self.passed_over.items()]
        if len(passed) > _MOST_LISTED:
            passed[_MOST_LISTED:] = [f"and {len(passed) - _MOST_LISTED} more"]
        lines = [f"TODO: {remark}" for remark in self.remarks]
        lines += ["Files that are not used:", *passed] if passed else []
        end = "".join(f"{wrapped}\n" for line in lines for wrapped in comment(line))
        return "\n".join([_TOP, *(entry.text() for entry in self.entries), *([end] if end else [])])


def _ask_about_sizes(trial: Path, entries: list[Entry]) -> None:
    """Add a doubt to each survey whose weights count only a small part of its population."""
    sql = """select subject, cause from notes
             where level = 'warning' and remedy like '%set scale_deaths = true%'"""
    with attach(trial) as db:
        problems = dict(db.sql(sql).fetchall())
    for entry in entries:
        if entry.name in problems and "scale_deaths" not in entry.options:
            entry.options["scale_deaths"] = True
            entry.doubts.append(
                "Does this survey cover only a part of its population, such as one state? As "
                f"drafted, {problems[entry.name]}. If it covers a part, give it that part's "
                "mortality, or set scale_deaths = true. Otherwise set scale_deaths = false."
            )


def _failure(data: Path, entries: list[Entry], load_only: bool) -> Failure | None:
    """Return why a study of these entries does not build, or None if it does."""
    level = log.level
    log.setLevel(logging.ERROR)  # its warnings are for the real build
    try:
        with TemporaryDirectory() as scratch:
            study, out = Path(scratch, "lifegap.toml"), Path(scratch, "trial.duckdb")
            study.write_text("\n".join(entry.text() for entry in entries), "utf-8")
            build(study, data=data, out=out, draws=0, load_only=load_only)
            if not load_only:
                _ask_about_sizes(out, entries)
    except InputError as error:
        if error.file == str(study):
            return Failure(error, f"{error.cause}. {error.remedy}")
        return Failure(error, InputError.__str__(error).replace(f"{data}/", ""))
    finally:
        log.setLevel(level)
    return None


def _sift(data: Path, entries: list[Entry], load_only: bool, progress: Progress) -> None:
    """Try each file's entries in a study, and set aside those that make it fail."""

    def passes(base: list[Entry], tried: list[Entry]) -> bool:
        progress("Trying the study", tried[0].name, None)
        failure = _failure(data, base + tried, load_only)
        if failure and len(tried) > 1:
            return any([passes(base, [entry]) for entry in tried])  # noqa: C419 (each is tried)
        if failure:
            tried[0].refuse(*failure)
        return not failure

    def used(section: str) -> list[Entry]:
        return [entry for entry in entries if entry.is_used and entry.section == section]

    for _, tried in groupby(used("survey"), lambda entry: entry.keys["path"]):
        passes(used("mortality"), list(tried))
    for section in ("causes", "risk_set") if used("survey") else ():
        base = used("mortality") + used("survey")[:1] + used("causes") * (section == "risk_set")
        for entry in used(section):
            passes(base, [entry])


def _try(data: Path, entries: list[Entry], progress: Progress) -> Failure | None:
    """Set aside the entries that do not build, and return any failure that remains.

    Entries are first tried by loading alone, which is quicker than building.
    """
    for load_only in (True, False, None):
        progress("Trying the study", "", None)
        used = [entry for entry in entries if entry.is_used]
        if all(entry.section != "survey" for entry in used):
            return None
        if not (failure := _failure(data, used, load_only=False)):
            return None
        if load_only is not None:
            _sift(data, entries, load_only, progress)
    return failure


def _remarks(folder: Folder, entries: list[Entry]) -> list[str]:
    remarks = []
    if all(entry.section != "survey" for entry in entries):
        remarks.append(
            "No source of BMI was found. Add a survey to the folder, or run "
            "`lifegap fetch ncd-risc` there for NCD-RisC's estimates."
        )
    if all(entry.section != "mortality" for entry in entries):
        remarks.append(
            "No mortality was found, so the study gives no deaths or years lost. Add deaths or a "
            "life table to the folder, or run `lifegap fetch wpp` there for the UN's death rates."
        )
    if standards := [folder.path(source) for source in folder.kinds["standard"]]:
        remarks.append(
            f"To standardise by age with one of {listed(standards)}, give its path as "
            "standard_population at the top of this file."
        )
    return remarks


def _paths_of_causes(folder: Folder) -> list[str]:
    """Return the paths of the causes. A folder of WHO's or IHME's estimates is one path."""
    by_folder = defaultdict(list)
    for source in folder.kinds["causes"]:
        by_folder[source.location.parent].append(source)
    paths: list[str] = []
    for parent, sources in by_folder.items():
        has_parts = len(sources) > 1 and all(map(is_estimate, sources))
        is_apart = has_parts and parent != folder.finder.base
        paths += [folder.common_path(sources)] if is_apart else map(folder.path, sources)
    return paths


def draft_study(data: Path, progress: Progress) -> Draft:
    data = data.absolute()
    with FileFinder(data) as finder:
        folder = sort_files(finder, progress)
        mortality = draft_mortality(folder)
        drafted = [
            *surveys.nhanes(folder),
            *surveys.respondents(folder),
            *surveys.published(folder, mortality.files),
        ]
        match([entry for entry in drafted if entry.section == "survey"], mortality)
    seen: Counter[object] = Counter()
    for entry in drafted:
        seen[name := entry.keys["id"]] += 1
        entry.keys["id"] = f"{name}_{seen[name]}" if seen[name] > 1 else name
    risk_sets = [
        Entry("risk_set", "Relative risks, used beside the built-in sets.", {"path": path})
        for path in map(folder.path, folder.kinds["risk_set"])
    ]
    causes = [
        Entry("causes", "Deaths by cause, which give results by cause too.", {"path": path})
        for path in _paths_of_causes(folder)
    ]
    entries = [*mortality.entries, *drafted, *causes, *risk_sets]
    if not entries:
        found = listed((f"{path} ({why})" for path, why in folder.passed_over.items()), 5)
        problem = "it has no files that a study could use"
        raise InputError(
            data, f"{problem}; it has {found}" if folder.passed_over else problem, ADD_A_SURVEY
        )
    if failure := _try(data, entries, progress):
        for entry in [entry for entry in drafted if entry.is_used][1:]:
            entry.set_aside(
                f"the study does not build with all its surveys together: {failure.why}"
            )
    return Draft(entries, _remarks(folder, entries), folder.passed_over)
