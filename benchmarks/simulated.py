"""Simulated respondents, the same on every run. They stand for no population."""

from pathlib import Path

import duckdb

from lifegap import shipped

RISK_SET = "mehta_chang_2010"
# The built-in study's mortality needs no download.
MORTALITY = shipped.BUILT_IN_STUDY.parent / "mortality_counts.csv"

_RESPONDENTS = """
create macro uniform(i, name) as (hash(i::varchar || name) >> 11) / 2.0 ** 53;
create macro normal(i, name) as
    sqrt(-2 * ln(1 - uniform(i, name || 'r'))) * cos(2 * pi() * uniform(i, name || 'a'));
create macro respondents(people, strata) as table
with placed as (select i, (uniform(i, 'unit') * 2 * strata - 0.5)::integer as unit from range(people) t(i))
select
    case when uniform(i, 'sex') < 0.52 then 'female' else 'male' end as sex,
    (50 + floor(40 * uniform(i, 'age') ** 1.3))::integer as age,
    least(round(exp(3.32 + 0.02 * normal(unit, 'unit') + 0.19 * normal(i, 'bmi')), 2), 60) as bmi,
    round(exp(7 + 0.6 * normal(i, 'weight')), 2) as survey_weight,
    unit // 2 as stratum,
    unit % 2 + 1 as psu,
    i as person
from placed;
"""


def write_respondents(path: Path, rows: int, columns: str = "* exclude (person)", strata: int = 50) -> Path:
    """People aged 50 to 89, in `strata` of two PSUs each, as Parquet or as CSV with decimal commas."""
    if path.exists():
        return path
    query = f"select {columns} from respondents({rows}, {strata})"
    options = "format parquet"
    if path.suffix == ".csv":
        query = f"select replace(columns(*)::varchar, '.', ',') from ({query})"
        options = "format csv, delimiter ';'"
    with duckdb.connect(config={"memory_limit": "1GB"}) as connection:
        connection.execute(f"set enable_progress_bar = false; {_RESPONDENTS}")
        connection.execute(f"copy ({query}) to $path ({options})", {"path": f"{path}.part"})
    return Path(f"{path}.part").replace(path)


def write_study(path: Path, *files: Path, top: str = f'risk_sets = ["{RISK_SET}"]', keys: str = "") -> Path:
    """A study with a survey for each of `files`. `keys` go under every survey."""
    surveys = [
        f"[[survey]]\nid = 's{number}'\npath = '{file}'\nsimulated = true\n"
        f"bmi_measure = 'measured'\npopulation = 'USA'\nmortality_year = 2006\n{keys}\n"
        for number, file in enumerate(files, start=1)
    ]
    mortality = f"[[mortality]]\npath = '{MORTALITY.parent}/mortality_*.csv'\n"
    path.write_text("\n".join([top, mortality, *surveys]), "utf-8")
    return path
