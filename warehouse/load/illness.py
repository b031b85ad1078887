"""Loading what turns cases and deaths into money and disability-adjusted life years."""

import numpy as np
import pandas as pd

from lifegap import shipped
from lifegap.ingest.causes.names import cause_named
from lifegap.ingest.errors import Advice, listed, quoted, suggestion
from lifegap.load.causes import CAUSE_ILLNESS, SET_CAUSES
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile

DISEASE_COSTS = raw_table(
    "disease_costs", "cause text, cost double", "lower_95 double, upper_95 double"
)
REFERENCE_YEARS = raw_table("reference_years", "age int, years_left double")


def _texts(raw: RawWriter, sql: str) -> list[str]:
    return [text for (text,) in raw.connection.execute(sql).fetchall()]


def _load_costs(raw: RawWriter, file: StudyFile) -> None:
    known = _texts(raw, f"select distinct cause from {SET_CAUSES} where risks_of is not null")
    counted = _texts(
        raw,
        f"""select distinct cause from {CAUSE_ILLNESS}
            where measure = 'prevalence' and cause <> 'all causes' order by cause""",
    )
    rows: dict[str, dict[str, object]] = {}
    for name, figures in file.study.disease_costs.items():
        # "diabetes" is a cause of its own in some sets, and stands for type 2 in others.
        names = {cause_named(name).name, name.lower()}
        causes = names.intersection(known)
        if not causes:
            problem = f"no risk set of the study has risks for {quoted(name)}"
            remedy = f"{suggestion(name, known)}Use any of: {listed(counted or sorted(known))}."
            raise file.error("key 'disease_costs'", problem, remedy)
        if causes & rows.keys():
            problem = f"{quoted(name)} is another name for a disease that has a cost already"
            raise file.error("key 'disease_costs'", problem, "Keep one of them.")
        if not causes.intersection(counted):
            problem = f"the causes have no prevalence of {name}, so its cost is not counted"
            raw.note("study", Advice(problem, "Add its prevalence to [[causes]]."), "warning")
        columns = dict(zip(("cost", "lower_95", "upper_95"), [*figures, None, None], strict=False))
        rows |= {cause: {"cause": cause, **columns} for cause in sorted(causes)}
    raw.insert(DISEASE_COSTS, list(rows.values()))


def load_illness(raw: RawWriter, file: StudyFile) -> None:
    if file.study.disease_costs:
        _load_costs(raw, file)
    if _texts(raw, f"select measure from {CAUSE_ILLNESS} where measure = 'yld' limit 1"):
        table = raw.shipped(shipped.REFERENCE_LIFE_TABLE, "reference_life_table")
        ages = np.arange(111)
        years = np.interp(ages + 0.5, table["age"], table["life_expectancy"])
        raw.insert(REFERENCE_YEARS, pd.DataFrame({"age": ages, "years_left": years}))
