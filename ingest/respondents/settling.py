"""From the keys of a study and its preset to the codebook of one file."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NoReturn

import numpy as np

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.respondents import years
from lifegap.ingest.respondents.codebook import (
    FAMILIES,
    SMOKING,
    SMOKING_WORDS,
    Codebook,
    Levels,
    Variable,
    groupings,
)
from lifegap.ingest.respondents.column_choice import ColumnFinder, choose_columns
from lifegap.ingest.respondents.keys import Options, Preset
from lifegap.ingest.respondents.presets import preset_fitting
from lifegap.ingest.respondents.replicates import MAX_REPLICATES
from lifegap.ingest.tables.joins import Joined
from lifegap.ingest.tables.values import code_with_two_meanings, plain_name
from lifegap.ingest.tables.vocabulary import SEXES
from lifegap.ingest.tables.words import is_word


def pick_era(
    tables: Joined, eras: Sequence[Preset], options: Options
) -> tuple[Preset, dict[str, str]]:
    """Return the era whose columns the files have, and those columns by their plain names."""
    source, names = tables.first.source, [era.name for era in eras if era.name]
    if options.era and options.era not in names:
        remedy = f"{suggestion(options.era, names)}Its eras are: {listed(map(quoted, names))}."
        raise InputError(source, f"its preset has no era {quoted(options.era)}", remedy)
    finder, is_plain = ColumnFinder(tables.column_names), options.format is None
    fits = [
        ((not choice.lacking, len(choice.columns)), era, choice)
        for era in eras
        if options.era in (None, era.name)
        for choice in [
            choose_columns(
                finder,
                era.columns,
                era.optional,
                takes_plain_names=is_plain,
                needs_sex=not options.sex,
            )
        ]
    ]
    best, era, choice = max(fits, key=lambda fit: fit[0])
    if choice.lacking:
        column, remedy = choice.lacking[0]
        if source.name.lower().endswith((".dat", ".dat.gz", ".txt")) and best[1] == 0:
            remedy = 'If its fields stand at fixed positions, add their layout = "...". ' + remedy
        if is_plain and not options.columns and (fit := preset_fitting(tables.tables)):
            remedy = f'They fit a known survey: set format = "{fit.format}".'
        if not is_plain:
            remedy += f' Or check that the file is what format = "{options.format}" expects.'
        raise tables.lacks(column, remedy)
    if len(rivals := [other.name for score, other, _ in fits if score == best]) > 1:
        problem = f"its columns fit the eras {listed(map(quoted, rivals))} alike"
        raise InputError(source, problem, f'Choose one, as in era = "{era.name}".')
    if clash := code_with_two_meanings(era.codes, SEXES):
        problem = f"with its preset's codes, {clash}"
        raise InputError(source, problem, "Give the codes of both in the study.")
    for name, found in choice.ambiguous.items():
        remedy = f'Choose one, as in columns = {{ {name} = "{found[0]}" }}.'
        raise InputError(source, f"{listed(found)} could each be its {name}", remedy)
    return era, choice.columns


def _sought(
    tables: Joined, keys: Preset, columns: Mapping[str, str], name: str
) -> tuple[str, Variable | None]:
    """Return the column that `name` means, and its variable if the file has that column.

    The name is that of a grouping, of a column, or a plain name.
    """
    finder, plain = ColumnFinder(tables.column_names), plain_name(name)
    grouping = {plain_name(key_name): one for key_name, one in keys.groupings.items()}.get(plain)
    if plain == SMOKING and SMOKING in columns:
        name, grouping = columns[SMOKING], None
    wanted = (
        grouping.column if grouping else [name, *([columns[plain]] if plain in columns else [])]
    )
    found = finder.first(wanted)
    if len(found) != 1:
        return wanted[0], None
    if grouping:
        return found[0], Variable(found[0], grouping.names, grouping.missing, grouping.endings)
    role = next((role for role, column in columns.items() if column == found[0]), "")
    role = role or SMOKING * (plain == SMOKING)
    levels = {"sex": SEXES, SMOKING: tuple(SMOKING_WORDS)}.get(role, ())
    names = {code: level for level in levels for code in keys.codes.get(level, ())}
    names = keys.age_codes if role == "age_group" else names
    return found[0], Variable(found[0], names, keys.missing.get(role, ()))


def _variable(
    tables: Joined, keys: Preset, columns: Mapping[str, str], name: str, key: str
) -> Variable:
    """Return what `name` means in the `key` `by` or `filter`."""
    column, variable = _sought(tables, keys, columns, name)
    if variable is None and name in keys.groupings:
        remedy = (
            f"If another of the survey's files holds {name}, name that file under join. "
            f"Otherwise remove {name} from {key}."
        )
        raise tables.lacks(column, remedy)
    if variable is None:
        known = f", or {listed(keys.groupings)}" if keys.groupings else ""
        raise tables.lacks(column, f"In {key}, use one of the file's columns{known}.")
    return variable


def _factor(
    tables: Joined, keys: Preset, columns: Mapping[str, str], levels: Levels
) -> tuple[Levels, Variable | None]:
    """Return a factor's levels with its variable, if the file has that.

    A survey's own column of smoking comes first, then the factor's, and then the preset's. If the
    survey or its preset already names the levels of smoking, the factor's own codes are ignored, as
    they are meant for other surveys.
    """
    if levels.column is None or (levels.factor == SMOKING and keys.columns.get(SMOKING) == []):
        return levels, None
    is_own = levels.factor == SMOKING and SMOKING in columns
    _, variable = _sought(tables, keys, columns, SMOKING if is_own else levels.column)
    if levels.factor != SMOKING:
        return levels, variable
    variable = variable or _sought(tables, keys, columns, SMOKING)[1]
    if variable and set(variable.names.values()) == set(levels.codes):
        levels = replace(levels, codes={level: [level] for level in levels.codes}, missing=())
    return levels, variable


def _replicate_columns(tables: Joined, keys: Preset, columns: Mapping[str, str]) -> list[str]:
    source, finder = tables.first.source, ColumnFinder(tables.column_names)
    if not keys.replicate_weights:
        for key in Preset.model_fields:
            if key.startswith("replicate_") and getattr(keys, key):
                remedy = 'Name their columns, as in replicate_weights = "bsw*".'
                raise InputError(source, f"the study gives it {key}, but no replicates", remedy)
        return []
    found = []
    for pattern in keys.replicate_weights:
        if not finder.matching(pattern):
            raise tables.lacks(pattern, "Mend replicate_weights in the study.")
        found += [column for column in finder.matching(pattern) if column not in columns.values()]
    found = list(dict.fromkeys(found))
    scales, method = keys.replicate_scales, keys.replicate_method

    def refuse(problem: str, remedy: str) -> NoReturn:
        raise InputError(source, f"it has {len(found):,} replicate weights, but {problem}", remedy)

    if not 2 <= len(found) <= MAX_REPLICATES:
        refuse(f"there must be from 2 to {MAX_REPLICATES:,}", "Mend replicate_weights.")
    if "survey_weight" not in columns:
        refuse("it has no survey_weight", "Name that column too.")
    if method is None:
        remedy = 'Set replicate_method to "bootstrap", "brr", "jk1" or "jkn".'
        refuse("the study does not say how they were made", remedy)
    if method == "jkn" and not scales:
        remedy = "Give one for all, or one for each replicate, from the survey's documentation."
        refuse("a stratified jackknife needs replicate_scales", remedy)
    if len(scales) not in (0, 1, len(found)) or (scales and not any(scales)):
        remedy = "Give one above 0 for all, or one for each replicate."
        refuse(f"{len(scales)} replicate_scales that sum to {sum(scales):g}", remedy)
    if keys.replicate_fay and (method != "brr" or scales):
        remedy = 'Use it with replicate_method = "brr", and without replicate_scales.'
        refuse("replicate_fay does not apply", remedy)
    return found


def _is_divided(tables: Joined, keys: Preset, name: str, column: str) -> bool:
    """Return whether a column has its implied decimals applied already, as in some copies."""
    for batch in tables.holder(column).select({name: column}).batches():
        values = batch.numbers(name, [*keys.missing.get(name, ()), *keys.recode.get(name, ())])
        if not np.isnan(values).all():
            return bool((values % 1 > 0).any())
    return False


def _check_units_of_codes(tables: Joined, columns: Mapping[str, str], options: Options) -> None:
    """Refuse codes that are declared for another unit, such as height_cm for height_in."""
    for key in ("missing", "recode", "implied_decimals"):
        for family in FAMILIES.values():
            read, declared = (
                set(family) & set(names) for names in (columns, getattr(options, key))
            )
            if read and declared and not read & declared:
                problem = (
                    f"{key} is given for {min(declared)}, but its column is read as {min(read)}"
                )
                raise InputError(tables.first.source, problem, f"Give it for {min(read)}.")


def _check_one_sex(tables: Joined, columns: Mapping[str, str], options: Options) -> None:
    named_sex = (name for name in tables.column_names if is_word(name, "sex"))
    column = columns.get("sex") or next(named_sex, None)
    if options.sex and column:
        problem = f"it has the column {quoted(column)}, so the study cannot give everyone one sex"
        remedy = f'Remove sex. To keep one sex, use filter = {{ sex = "{options.sex}" }}.'
        raise InputError(tables.first.source, problem, remedy)


def _unnamed_countries(tables: Joined, keys: Preset, used: Collection[str | None]) -> str | None:
    """Return a column of countries that the study does not mention, if the file has one."""
    found = (
        column
        for column in tables.first.column_names
        if is_word(column, "country") and column not in used
    )
    return None if "country" in keys.columns else next(found, None)


def codebook_for(
    tables: Joined, keys: Preset, columns: Mapping[str, str], options: Options
) -> Codebook:
    columns = dict(columns)
    _check_units_of_codes(tables, columns, options)
    _check_one_sex(tables, columns, options)
    corrected = ColumnFinder(tables.column_names).first(
        [keys.corrected_bmi] if keys.corrected_bmi else []
    )
    if corrected and options.bmi_measure == "corrected" and "bmi" not in options.columns:
        columns["bmi"] = corrected[0]
    if corrected and columns.get("bmi") == corrected[0] and options.bmi_measure != "corrected":
        problem = f"{corrected[0]} is already corrected for self-report"
        raise InputError(tables.first.source, problem, 'Set bmi_measure = "corrected".')
    replicates = _replicate_columns(tables, keys, columns)
    if "fpc" in columns and (replicates or options.pool_with):
        problem = (
            "an fpc describes one sample's strata, so it cannot go with replicates or pool_with"
        )
        raise InputError(tables.first.source, problem, "Remove fpc from columns.")
    if replicates:  # they carry the design
        columns = {
            name: column for name, column in columns.items() if name not in ("stratum", "psu")
        }
    by = {name: _variable(tables, keys, columns, name, "by") for name in options.by}
    if "bmi" not in columns:
        columns.pop("fallback_bmi", None)
    found = [columns.pop("year")] if "year" in columns else years.column_among(tables.column_names)
    if found:
        columns["survey_year"] = found[0]
    elif options.is_by_year:
        remedy = 'Name it, as in columns = { year = "wave_year" }, or remove years.'
        raise InputError(tables.first.source, "it has no column of years", remedy)
    return Codebook(
        columns,
        keys.codes,
        keys.missing,
        keys.recode,
        {
            name: decimals
            for name, decimals in keys.implied_decimals.items()
            if name in columns and not _is_divided(tables, keys, name, columns[name])
        },
        keys.age_codes,
        keys.metres_among_centimetres,
        keys.allow_design_gaps,
        groupings(by, options.subgroup_names, keys.missing.get("subgroup", ())),
        [
            (_variable(tables, keys, columns, n, "filter"), values)
            for n, values in keys.filter.items()
        ],
        replicates,
        keys.replicate_multipliers,
        bmi_codes=keys.bmi_codes if "bmi" in columns else {},
        sex=options.sex,
        risk_factors=[_factor(tables, keys, columns, levels) for levels in options.factors],
        is_by_year=options.is_by_year,
        unnamed_countries=_unnamed_countries(
            tables, keys, [*columns.values(), *(variable.column for variable in by.values())]
        ),
    )
