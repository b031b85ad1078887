"""Drafting an entry for each source of BMI."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import PurePosixPath

from lifegap.drafting.entries import Entry
from lifegap.drafting.sorting import Folder
from lifegap.ingest.errors import InputError, joined, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.nhanes.cycles import ALL_CYCLES, NOT_LINKED
from lifegap.ingest.nhanes.files import identify
from lifegap.ingest.populations import country_of, is_whole_country
from lifegap.ingest.published.ncd_risc import NcdRisc
from lifegap.ingest.published.share_tables import ShareFile
from lifegap.ingest.respondents.presets import Recognised, recognise, recognise_modules
from lifegap.ingest.tables.values import looks_numeric, plain_name
from lifegap.ingest.tables.words import is_word

_MOST_SINGLE_COUNTRIES = 50
_MOST_CODES = 5
_WHICH_MEASURE = 'Was BMI measured? If people reported it, set bmi_measure = "self_reported".'
_DESIGN = {"survey_weight": "a survey weight", "stratum": "a stratum", "psu": "a PSU"}
_BMI_CLASS = r"bmi_?(group|class|cat|category)"
# What surveys often call each column, beside the words of tables for sex, age and BMI.
_OTHER_NAMES = {
    "age": r"age_?(years|yrs)",
    "bmi": _BMI_CLASS,
    "survey_weight": r"(final|samp(le|ling)?|survey|person|design|[ps])_?(weight|wgh?t|wt)|wgt",
    "stratum": r"strata|strat|(stratum|strata)_?id",
    "psu": r"cluster|(psu|cluster)_?id",
}


def _id(path: str) -> str:
    return (
        re.sub(r"\W+", "_", PurePosixPath(path).name.split(".")[0]).strip("_").lower() or "survey"
    )


def nhanes(folder: Folder) -> Iterator[Entry]:
    topics = defaultdict(set)
    for topic, cycle in filter(None, map(identify, folder.kinds["nhanes"])):
        topics[cycle.key].add(topic)
    needs = ({"DEMO", "BMX"}, {"DEMO", "WHQ"}, {"adult"}, {"extract"})
    keys = [key for key in ALL_CYCLES if any(need <= topics[key] for need in needs)]
    if not keys:
        why = "an NHANES cycle needs DEMO, with BMX or WHQ"
        folder.passed_over |= {folder.path(source): why for source in folder.kinds["nhanes"]}
        return
    cycles = [int(key) if key.isdigit() else key for key in keys]
    common = {"format": "nhanes", "path": folder.common_path(folder.kinds["nhanes"])}
    entry = Entry("survey", "NHANES.", {"id": "nhanes", **common, "cycles": cycles[-1:]})
    if len(cycles) > 1:
        entry.doubts.append(
            f"Which cycles should be pooled? The draft takes the latest of {listed(cycles)}."
        )
    if "DEMO" in (latest_topics := topics[keys[-1]]) and not {"BMX", "WHQ"} <= latest_topics:
        entry.keys["bmi_measure"] = "measured" if "BMX" in latest_topics else "self_reported"
    entry.keys["population"] = "USA"
    yield entry
    if folder.kinds["linked"]:
        linked = [cycle for cycle in cycles if str(cycle) not in NOT_LINKED]
        about = (
            "To estimate relative risks from NHANES's linked deaths, remove the # from the lines "
            "of this entry. The build then takes longer."
        )
        linkage = {"linked_mortality": folder.common_path(folder.kinds["linked"])}
        yield Entry(
            "cohort", about, {"id": "linked", **common, "cycles": linked, **linkage}, is_used=False
        )


def _from_preset(path: str, found: Recognised) -> Entry:
    name = str(found.format) if not PurePosixPath(path).suffix else _id(path)
    keys: dict[str, object] = {"id": name, "format": found.format, "path": path}
    keys |= {"population": found.preset.population} if found.preset.population else {}
    return Entry("survey", f"{found.preset.source}, recognised by its columns.", keys)


def _guessed_columns(found: Recognised, others: list[str]) -> dict[str, str]:
    """Return, for each column that lacks its usual name, the one heading that plainly means it."""
    lacking = [name for name, _ in found.choice.lacking]
    guessed: dict[str, str] = {}
    for name in (*lacking, *(name for name in _DESIGN if name not in found.choice.columns)):
        pattern = _OTHER_NAMES.get(name, "")
        fits = [
            heading
            for heading in others
            if is_word(heading, name) or re.fullmatch(pattern, plain_name(heading) or "_")
        ]
        guessed |= {name: fits[0]} if len(fits) == 1 else {}
    return guessed


def _numbers_for_sex(found: Recognised, column: str | None) -> list[str]:
    """Return the codes in a column of sexes, if they are numbers that no labels explain."""
    table = found.table.select({"sex": column or "?"})
    if "sex" not in table:
        return []
    with suppress(InputError):  # the trial build says what is wrong
        batch = next(table.batches())
        codes = sorted(batch.texts("sex").drop_null().unique().to_pylist())
        if len(codes) <= _MOST_CODES and all(map(looks_numeric, codes)) and not batch.value_labels:
            return codes
    return []


def _from_plain(path: str, found: Recognised) -> Entry:
    entry = Entry("survey", "A table of respondents.", {"id": _id(path), "path": path})
    others = [
        heading
        for heading in found.table.column_names
        if heading not in found.choice.columns.values()
    ]
    renamed = _guessed_columns(found, others)
    others = [heading for heading in others if heading not in renamed.values()]
    if design := [f"{renamed[name]} its {name}" for name in _DESIGN if name in renamed]:
        entry.doubts.append(f"Is {joined(design)}? That is a guess from the headings.")
    if unknown := [name for name, _ in found.choice.lacking if name not in renamed]:
        entry.set_aside(f"which of {listed(others, 40)} holds {' and '.join(unknown)}?")
        renamed |= dict.fromkeys(unknown, "?")
        entry.options |= {"sex": "female"} if "sex" in unknown else {}
    entry.keys |= {"columns": renamed} if renamed else {}
    if codes := _numbers_for_sex(found, (found.choice.columns | renamed).get("sex")):
        entry.keys["codes"] = {"female": ["?"], "male": ["?"]}
        entry.set_aside(f"which of the codes of sex, {joined(codes)}, is female, and which male?")
    entry.doubts.append(_WHICH_MEASURE)
    entry.options["bmi_measure"] = "self_reported"
    absent = [name for name in _DESIGN if name not in {*found.choice.columns, *renamed}]
    if absent and others and entry.is_used:
        entry.doubts.append(
            f"Is one of {listed(others, 12)} {joined(map(_DESIGN.get, absent), 'or')}? If so, "
            f'name it as in columns = {{ {absent[0]} = "..." }}.'
        )
    for column in [heading for heading in others if is_word(heading, "country")][:1]:
        entry.doubts.append(
            f'Does the file hold several countries? If so, add country = "{column}" to columns.'
        )
    return entry


def _with_modules(folder: Folder) -> Iterator[tuple[str, Recognised]]:
    """Yield each folder that holds the modules of one wave, and each other table by itself."""
    by_folder: dict[str, list[SourceFile]] = defaultdict(list)
    for source in folder.kinds["respondents"]:
        by_folder[folder.common_path([source])].append(source)
    for path, sources in by_folder.items():
        try:
            modules = recognise_modules(folder.finder, sources)
        except InputError:  # the file at fault is met again below
            modules = None
        if modules:
            yield path, modules[0]
        for source in sources:
            try:
                if not modules or source not in modules[1]:
                    yield folder.path(source), recognise(folder.finder, source)
            except InputError as error:
                folder.passed_over[folder.path(source)] = error.cause


def respondents(folder: Folder) -> Iterator[Entry]:
    for path, found in _with_modules(folder):
        if found.format:
            yield _from_preset(path, found)
        elif found.choice.columns.keys() - {"sex", "age", "age_group"} or any(
            is_word(heading, "bmi") or re.fullmatch(_BMI_CLASS, plain_name(heading))
            for heading in found.table.column_names
        ):
            yield _from_plain(path, found)
        else:
            columns = listed(found.table.column_names, 6)
            folder.passed_over[path] = (
                "no column is named bmi, or names a height or weight with its unit, such as "
                f"height_cm. Its columns are {columns}"
            )


def _share_table(folder: Folder, source: SourceFile) -> Iterator[Entry]:
    path, table = folder.path(source), ShareFile([source])
    for name in table.populations or [""]:
        entry = Entry("survey", "Published shares.", {"id": name or _id(path)})
        entry.keys |= {"format": "bmi_table", "path": path} | ({"population": name} if name else {})
        if not table.tells_measure:
            entry.keys["bmi_measure"] = "measured"
            entry.doubts.append(_WHICH_MEASURE)
        yield entry


def _ncd_risc(folder: Folder, populations: Collection[str]) -> Iterator[Entry]:
    sources = folder.kinds["ncd_risc"]
    path = folder.path(sources[0]) if len(sources) == 1 else folder.common_path(sources)
    years = {iso: max(given) for iso, given in NcdRisc(path, sources).years.items()}
    # Each country is used once, and its whole population is preferred to any part of it.
    ranked = sorted(populations, key=is_whole_country)
    by_iso = {iso: name for name in ranked if (iso := country_of(name) or name) in years}
    if len(by_iso) > _MOST_SINGLE_COUNTRIES:
        keys: dict[str, object] = {
            "id": "world",
            "format": "ncd_risc",
            "path": path,
            "countries": "all",
        }
        yield Entry("survey", "NCD-RisC's estimates.", keys | {"years": "latest"})
        return
    for iso in sorted(by_iso) or list(years)[:1]:
        keys = {"id": iso.lower(), "format": "ncd_risc", "path": path, "year": years[iso]}
        keys |= {"population": by_iso[iso]} if by_iso else {"country": iso}
        doubts = [] if by_iso else [f"Which country? The draft takes the first of {listed(years)}."]
        yield Entry("survey", "NCD-RisC's estimates.", keys, doubts)


def published(folder: Folder, populations: Collection[str]) -> Iterator[Entry]:
    drafts = [(source, _share_table(folder, source)) for source in folder.kinds["bmi_table"]]
    drafts += [(source, _ncd_risc(folder, populations)) for source in folder.kinds["ncd_risc"][:1]]
    for source, entries in drafts:
        try:
            yield from entries
        except InputError as error:
            folder.passed_over[folder.path(source)] = error.cause
