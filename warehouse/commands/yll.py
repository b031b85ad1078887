"""`lifegap yll`."""

import math
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import duckdb
import typer

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.output import printable
from lifegap.results.database import DEFAULT_PATH, open_warehouse, records
from lifegap.results.marks import Mark, marks_of, read_marks

_AGES = (18, 85)
_BMIS = (10, 200)
_LOWEST, _REFERENCE, _HIGHEST = 16, 24, 45
_USUAL_LOWEST = 20
_PEOPLE = {"female": "woman", "male": "man"}
_NOT_MEANT = (
    "This compares groups of people whose BMI stays the same for life. It is not a forecast for "
    "one person, nor what changing weight would gain: illness lowers weight, and the model allows "
    "only for age and, where it is known, smoking."
)

Row = dict[str, Any]


def _chosen(flag: str, asked: str | None, known: Sequence[str], default: str = "") -> str:
    if asked is None and (default in known if default else len(known) == 1):
        return default or known[0]
    if asked is None:
        raise InputError(flag, "it is needed for this warehouse", f"Name one of: {listed(known)}.")
    matches = [name for name in known if name == asked] or [
        name for name in known if name.casefold() == asked.strip().casefold()
    ]
    if not matches:
        problem = f"there are no years of life lost for {quoted(asked)}"
        raise InputError(flag, problem, f"{suggestion(asked, known)}Use one of: {listed(known)}.")
    return matches[0]


def _check(age: int, sex: str, bmi: float) -> str:
    """Refuse a person whom the method does not cover, and return their sex as female or male."""
    from lifegap.ingest.tables.vocabulary import sex_from_word

    if not _AGES[0] <= age <= _AGES[1]:
        raise InputError(
            "--age", f"{age} is not covered", "Give an age from {} to {}.".format(*_AGES)
        )
    if not _BMIS[0] <= bmi <= _BMIS[1]:
        remedy = "Give kilograms over the square of metres, from {} to {}.".format(*_BMIS)
        raise InputError("--bmi", f"{bmi:g} is not a BMI", remedy)
    if not (known := sex_from_word(sex.strip().casefold())):
        raise InputError("--sex", f"{quoted(sex)} is not known", "Use female or male.")
    return known


def _groups(db: duckdb.DuckDBPyConnection, path: Path) -> list[Row]:
    groups = records(db, "select distinct cohort_id, race from years_of_life_lost order by all")
    if not groups:
        raise InputError(
            path,
            "it has no years of life lost",
            "Add a [[cohort]] with life_tables to the study (see "
            "docs/guides/years-of-life-lost.md), and build again. If it has one, the table "
            "`notes` says why its model was not published.",
        )
    return groups


def _years(value: float) -> str:
    return f"{value:.1f}".replace("-0.0", "0.0")


def _sentences(row: Row, bmi: float) -> list[str]:
    race = "" if row["race"] == "all" else f"{row['race']} "
    category = {
        _LOWEST: f" (taken as below {_LOWEST + 1})",
        _HIGHEST: f" (taken as {_HIGHEST} or more)",
    }
    person = f"A {race}{_PEOPLE[row['sex']]} aged {row['age']} with a BMI of {bmi:g}"
    rounded = f" (taken as {row['bmi']} to under {row['bmi'] + 1})" * (bmi != row["bmi"])
    person += category.get(row["bmi"], rounded)
    lives = f"{row['median_age_at_death']:.1f}"
    if row["bmi"] == _REFERENCE:
        return [
            f"{person} loses 0.0 years of life, since BMI {_REFERENCE} is what the others are "
            f"compared with. The median age at death is {lives}."
        ]
    lost, lower, upper = row["years_lost_median"], row["lower_95"], row["upper_95"]
    if lost < 0 and lower is not None:
        lower, upper = -upper, -lower
    interval = "" if lower is None else f" (95% interval {_years(lower)} to {_years(upper)})"
    sentences = [
        f"{person} {'gains' if lost < 0 else 'loses'} {abs(lost):.1f} years of life{interval} "
        f"against one with a BMI of {_REFERENCE}: the median age at death is {lives}, not "
        f"{row['median_age_at_death'] + lost:.1f}."
    ]
    if lower is None:
        sentences.append("There is no interval, as the warehouse was built without draws.")
    elif lower < 0 < upper:
        sentences.append("The data cannot tell this from no difference.")
    if row["bmi"] < _USUAL_LOWEST and lost > 0:
        sentences.append("At a low BMI, much of the loss may come from illness that lowers weight.")
    if not row["is_reliable"]:
        near = row["deaths_near_bmi"]
        sentences.append(
            "This is not reliable: the model has too few deaths or PSUs, and the true figure may "
            "lie well outside its interval."
            + f" It saw {near} deaths near this BMI."
            * (near is not None)
        )
    if row["is_extrapolated"]:
        sentences.append("Nobody in the model was of this age, so its curves are extrapolated.")
    return sentences


def _answer(row: Row, bmi: float, marks: Sequence[Mark]) -> str:
    meanings = [mark.meaning for mark in marks_of(row | {"is_reliable": True}, marks)]
    basis = f"Risks: {row['source']}. Life table: {row['life_table_source']}."
    first = " ".join(_sentences(row, bmi) + meanings)
    return "\n\n".join(
        [printable(first), *(textwrap.fill(printable(one), 100) for one in (_NOT_MEANT, basis))]
    )


def yll(
    age: Annotated[int, typer.Option(help="Age in years, from 18 to 85.")],
    sex: Annotated[str, typer.Option(help="female or male.")],
    bmi: Annotated[float, typer.Option(help="Weight in kg over the square of height in m.")],
    race: Annotated[
        str | None, typer.Option(help="Such as white or black. Default: every race together.")
    ] = None,
    cohort: Annotated[
        str | None, typer.Option(help="The cohort's id, if there are several.")
    ] = None,
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
) -> None:
    """Say how many years of life a person of some age, sex and BMI loses against BMI 24."""
    sex = _check(age, sex, bmi)
    with open_warehouse(db) as connection:
        groups, marks = _groups(connection, db), read_marks(connection)
        cohort = _chosen("--cohort", cohort, sorted({row["cohort_id"] for row in groups}))
        races = [row["race"] for row in groups if row["cohort_id"] == cohort]
        if race and races == ["all"] and race.strip().casefold() != "all":
            problem = f"the cohort {quoted(cohort)} has no results by race"
            remedy = "Leave out --race, or give the [[cohort]] life_tables by race and build again."
            raise InputError("--race", problem, remedy)
        found = records(
            connection,
            """select lost.*, cohorts.source, cohorts.life_table_source
               from years_of_life_lost as lost inner join cohorts using (cohort_id)
               where cohort_id = ? and race = ? and sex = ? and age = ? and bmi = ?""",
            cohort,
            _chosen("--race", race, races, default="all"),
            sex,
            age,
            min(max(math.floor(bmi), _LOWEST), _HIGHEST),
        )
    if not found:
        problem = f"the cohort {quoted(cohort)} gives no estimate for this sex, race and BMI"
        raise InputError(
            db, problem, "Either it has no such people, or the table `notes` says why."
        )
    print(_answer(found[0], bmi, marks))
