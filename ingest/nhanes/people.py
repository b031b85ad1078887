"""The people of one NHANES cycle, with a selection of their columns under the plain names."""

from collections.abc import Collection

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.nhanes.cycles import THIRD, Cycle
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.variables import CONTINUOUS, IN_EXTRACTS, IN_THIRD, decoded

_ALWAYS = ("sex", "age", "stratum", "psu", "is_pregnant")


def _continuous(
    files: NhanesFiles, cycle: Cycle, names: Collection[str], suffix: str, advice: str
) -> pd.DataFrame:
    parts = []
    for topic, known in CONTINUOUS.items():
        if wanted := {name: known[name].format(suffix) for name in names if name in known}:
            rows = files.read(topic, cycle, wanted.values(), "" if topic == "DEMO" else advice)
            parts.append(
                pd.DataFrame({name: decoded(rows[column]) for name, column in wanted.items()})
            )
    return pd.concat([part.reindex(parts[0].index) for part in parts], axis="columns")


def _third(
    files: NhanesFiles, names: Collection[str], optional: Collection[str], advice: str
) -> pd.DataFrame:
    wanted = {name: IN_THIRD[name] for name in (*names, *optional) if name in IN_THIRD}
    derived = {name: column for name, column in IN_EXTRACTS.items() if name in wanted}
    columns = [*wanted.values(), *derived.values()]
    rows = files.read_third(columns)
    needed = [column for name, column in wanted.items() if name not in (*optional, *derived)]
    if lacking := [column for column in needed if column not in rows]:
        problem = f"its NHANES III table has no {listed(lacking)}"
        raise InputError(files.location, problem, f"Use NCHS's adult.dat and exam.dat{advice}.")
    rows = rows.reindex(columns=columns)
    people = pd.DataFrame({name: decoded(rows[column]) for name, column in wanted.items()})
    return people.fillna({name: decoded(rows[column]) for name, column in derived.items()})


def smoking_status(people: pd.DataFrame) -> pd.Series:
    """Return never, former or current. Never-smokers have smoked under 100 cigarettes in all."""
    status = people["has_quit"].map({True: "former", False: "current"}).astype(object)
    has_smoked = people["has_smoked"]
    return status.where(has_smoked.eq(True)).mask(has_smoked.eq(False), "never")


def read_people(
    files: NhanesFiles,
    cycle: Cycle,
    selection: Collection[str],
    weighting: tuple[str, float],
    if_in_third: Collection[str] = (),
    advice: str = "",
) -> pd.DataFrame:
    """Return everyone in a cycle, indexed by SEQN, so that no PSU drops out of the design.

    `selection` names columns beyond sex, age, pregnancy and the design; only their files are
    needed. `weighting` is the suffix of the weights to take, and their factor. NHANES III also
    gives `if_in_third`, empty where an extract lacks them. `advice` ends the remedy for a lack.
    """
    names, (suffix, factor) = [*_ALWAYS, *selection], weighting
    if cycle == THIRD:
        people = _third(files, names, if_in_third, advice)
    else:
        people = _continuous(files, cycle, names, suffix, advice)
    people[people.columns.intersection(["examination_weight", "interview_weight"])] *= factor
    return people.astype({"stratum": int, "psu": int}).assign(
        seqn=people.index.astype(int),
        is_top_coded=people["age"] >= cycle.top_coded_age,
        is_pregnant=people["is_pregnant"].notna(),
        is_proxy=people["is_proxy"].notna() if "is_proxy" in people else False,
    )
