"""How much memory a study's draws need, and so how its models are run."""

from dataclasses import dataclass

import duckdb

from lifegap.building.runner import Plan
from lifegap.engine import memory_limit_bytes
from lifegap.messages import log
from lifegap.study.file import StudyFile

_FIXED_BYTES = 280 * 10**6
# Below these sizes, a query ends before DuckDB's threads have divided its work among them.
_SMALL_BYTES, _SMALL_ROWS = 50 * 10**6, 100_000
_SAMPLES = """
select
    (1 + is_correctable::integer) * (1 + surveys.subgroups) as samples,
    (1 + is_correctable::integer) * surveys.subgroups * (1 + surveys.subgroups) / 2 as pairs,
    (select count(distinct year) from raw.mortality_periods where survey_id = surveys.survey_id)
        as years,
    (select count(*) from raw.scenario_surveys where survey_id = surveys.survey_id) as scenarios
from raw.samples inner join raw.surveys as surveys using (survey_id)
"""


@dataclass(frozen=True)
class Size:
    """How many values of each kind a study has in one draw."""

    groups: int  # by sample, sex and age
    fractions: int  # groups, times risk sets and their causes
    years_lost: int
    scenario_fractions: int
    differences: int  # of prevalence, between two subgroups
    is_streamed: bool  # whether it has only published series, whose draws pass through in parts


def bytes_per_draw(size: Size) -> int:
    """Return the estimate of docs/reference/performance.md, which is fitted to real builds."""
    if size.is_streamed:
        return 55 * size.fractions + 110 * size.scenario_fractions
    return (
        400 * size.groups
        + 40 * size.fractions
        + 70 * size.years_lost
        + 110 * size.scenario_fractions
        + 55 * min(size.differences, 4096)  # they are made in batches
    )


def machine_bytes() -> float:
    """Return the memory of the machine or its container. DuckDB's default limit is 80% of it."""
    with duckdb.connect() as connection:
        return memory_limit_bytes(connection) / 0.8


def size_of(connection: duckdb.DuckDBPyConnection, file: StudyFile) -> Size:
    sums = "sum(samples), sum(samples * years), sum(samples * scenarios), sum(pairs)"
    (row,) = connection.execute(f"select {sums} from ({_SAMPLES})").fetchall()
    samples, periods, scenarios, pairs = (int(count or 0) for count in row)
    risk_sets, ages = len(connection.table("raw.risk_sets")), len(file.study.age_groups) - 1
    by_cause = "select count(*) from raw.set_causes where risks_of is not null"
    with_causes = "select count(distinct (population, year)) from raw.cause_deaths"
    (causes,), (population_years,) = (
        connection.execute(sql).fetchall()[0] for sql in (by_cause, with_causes)
    )
    is_series = file.study.survey and file.study.survey[0].is_series
    parts = causes * (population_years if is_series else periods)
    return Size(
        groups=2 * ages * samples,
        fractions=2 * ages * (samples * risk_sets + parts),
        years_lost=2 * len(file.study.life_expectancy_at) * periods * risk_sets,
        scenario_fractions=2 * ages * scenarios * risk_sets,
        differences=2 * (ages + 1) * 4 * pairs,  # at about four cuts of BMI
        is_streamed={(survey.kind, survey.is_series) for survey in file.study.survey}
        == {("published", True)},
    )


def _check_memory(size: Size, file: StudyFile) -> None:
    """Warn if a study may not fit in memory, as the system would kill the build silently.

    The estimate can be too high, so a study is refused only if half of it would not fit either.
    """
    each, draws, held = bytes_per_draw(size), file.study.draws, machine_bytes()
    needed = _FIXED_BYTES + each * draws
    if needed <= held:
        return
    problem = (
        f"{draws:,} draws of {size.groups:,} groups by sex and age need about "
        f"{needed / 1e9:,.1f} GB of memory, and this machine has {held / 1e9:,.1f} GB"
    )
    remedy = (
        f"Lower draws to {max(0.7 * held - _FIXED_BYTES, 0) // each:,.0f} or fewer, or name "
        "fewer risk_sets, scenarios, subgroups or years of mortality."
    )
    if needed > 2 * held:
        raise file.error("key 'draws'", problem, remedy)
    log.warning("%s, so the system may stop the build. %s", problem, remedy)


def plan_for(connection: duckdb.DuckDBPyConnection, file: StudyFile, has_scans: bool) -> Plan:
    """Return how to run the models of a loaded study, or refuse a study that cannot fit."""
    study, size = file.study, size_of(connection, file)
    draws_bytes = bytes_per_draw(size) * study.draws
    if draws_bytes > _SMALL_BYTES:
        _check_memory(size, file)
    query = "select sum(estimated_size) from duckdb_tables() where schema_name = 'raw'"
    ((rows,),) = connection.execute(query).fetchall()
    has_fits = study.cohort or study.projection
    if draws_bytes <= _SMALL_BYTES and rows <= _SMALL_ROWS and not (has_scans or has_fits):
        return Plan(is_small=True)
    if size.is_streamed and not study.memory_limit:
        # Risks by disease double the bins of BMI, and a join whose shares spill is far slower.
        for_shares = min(600 * size.groups * study.draws, 2e9) if study.causes else 0
        return Plan(low_memory_bytes=max(0.3 * draws_bytes, for_shares))
    return Plan()
