"""Simulated respondents, the same on every run. They stand for no population."""

from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyreadstat

from lifegap import shipped

# The built-in study's mortality needs no download.
MORTALITY = f"[[mortality]]\npath = '{shipped.BUILT_IN_STUDY.parent}/mortality_*.csv'"
ONE_RISK_SET = "risk_sets = ['mehta_chang_2010']"

_RESPONDENTS = """
create macro uniform(person, name) as (hash(person::varchar || name) >> 11) / 2.0 ** 53;
create macro normal(person, name) as
    sqrt(-2 * ln(1 - uniform(person, name || 'r'))) * cos(2 * pi() * uniform(person, name || 'a'));
create macro respondents(people, strata) as table
select
    case when uniform(person, 'sex') < 0.52 then 'female' else 'male' end as sex,
    (50 + floor(40 * uniform(person, 'age') ** 1.3))::integer as age,
    least(round(exp(3.32 + 0.02 * normal(unit, 'u') + 0.19 * normal(person, 'b')), 2), 60) as bmi,
    round(exp(7 + 0.6 * normal(person, 'weight')), 2) as survey_weight,
    unit // 2 as stratum,
    unit % 2 + 1 as psu,
    person
from (
    select person, floor(uniform(person, 'unit') * 2 * strata)::integer as unit
    from range(people) as numbers (person)
);
"""
CLUSTERED = "* exclude (person)"
UNCLUSTERED = "* exclude (person, psu)"
OWN_PSUS = "* exclude (person, psu), person as psu"


def write_respondents(path: Path, rows: int, columns: str = CLUSTERED, strata: int = 50) -> Path:
    """People aged 50 to 89 in `strata` of two PSUs, unless the file is there already.

    The suffix picks the form: .parquet, .csv, .txt (with decimal commas) or .xpt (350 columns).
    """
    if path.exists():
        return path
    query, partial = f"select {columns} from respondents({rows}, {strata})", f"{path}.part"
    with duckdb.connect(config={"memory_limit": "2GB"}) as connection:
        connection.execute(f"set enable_progress_bar = false; {_RESPONDENTS}")
        if path.suffix == ".xpt":
            people = connection.sql(query).df().rename(columns={"survey_weight": "wt"})
            names = [f"v{place}" for place in range(350 - people.shape[1])]
            others = pd.DataFrame(np.ones((rows, len(names))), columns=names)
            pyreadstat.write_xport(people.join(others), partial, file_format_version=5)
        elif path.suffix == ".txt":
            query = f"select replace(columns(*)::varchar, '.', ',') from ({query})"
            connection.sql(query).write_csv(partial, sep=";")
        else:
            connection.execute(f"copy ({query}) to $1 (format {path.suffix[1:]})", [partial])
    return Path(partial).replace(path)


def survey(file: Path, id_: str = "s", keys: str = "population = 'USA'") -> str:
    own = f"id = '{id_}'\npath = '{file}'\nsimulated = true\nbmi_measure = 'measured'"
    return f"[[survey]]\n{own}\n{keys}"


def write_study(path: Path, *parts: str) -> Path:
    path.write_text("\n".join(parts) + "\n", "utf-8")
    return path
