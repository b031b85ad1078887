"""Refusing a study whose draws will not fit in memory, before any model is run."""

from dataclasses import dataclass

import duckdb

from lifegap.engine import lower_memory_limit, memory_limit_bytes
from lifegap.study.file import StudyFile

_FIXED_BYTES = 280 * 10**6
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
    """What a study has one of in every draw."""

    groups: int  # by sample, sex and age
    fractions: int  # groups, times risk sets and their causes
    years_lost: int
    scenario_fractions: int
    differences: int  # of prevalence, between two subgroups
    is_streamed: bool  # whether it has only published series, whose draws pass through in parts


def bytes_per_draw(size: Size) -> int:
    """Measured; see docs/reference/performance.md. Differences are made in batches."""
    if size.is_streamed:
        return 55 * size.fractions + 110 * size.scenario_fractions
    return (
        400 * size.groups
        + 40 * size.fractions
        + 70 * size.years_lost
        + 110 * size.scenario_fractions
        + 55 * min(size.differences, 4096)
    )


def machine_bytes() -> float:
    """DuckDB's default limit is 80% of the memory of the machine, or of its container."""
    with duckdb.connect() as connection:
        return memory_limit_bytes(connection) / 0.8


def size_of(connection: duckdb.DuckDBPyConnection, file: StudyFile) -> Size:
    sums = "sum(samples), sum(samples * years), sum(samples * scenarios), sum(pairs)"
    (row,) = connection.execute(f"select {sums} from ({_SAMPLES})").fetchall()
    samples, periods, scenarios, pairs = (int(count or 0) for count in row)
    risk_sets, ages = len(connection.table("raw.risk_sets")), len(file.study.age_groups) - 1
    by_cause = "select count(*) from raw.set_causes where risks_of is not null"
    with_causes = "select count(distinct (population, year)) from raw.cause_deaths"
    (causes,), (places,) = (
        connection.execute(sql).fetchall()[0] for sql in (by_cause, with_causes)
    )
    parts = causes * (places if file.study.survey and file.study.survey[0].is_series else periods)
    return Size(
        groups=2 * ages * samples,
        fractions=2 * ages * (samples * risk_sets + parts),
        years_lost=2 * len(file.study.life_expectancy_at) * periods * risk_sets,
        scenario_fractions=2 * ages * scenarios * risk_sets,
        differences=2 * (ages + 1) * 4 * pairs,  # at about four cuts of BMI
        is_streamed={(own.kind, own.is_series) for own in file.study.survey}
        == {("published", True)},
    )


def check_memory(connection: duckdb.DuckDBPyConnection, file: StudyFile) -> None:
    """Past the machine's memory, the system would kill the build without a word."""
    size, held = size_of(connection, file), machine_bytes()
    each, draws = bytes_per_draw(size), file.study.draws
    if size.is_streamed and not file.study.memory_limit:  # or DuckDB would keep every part
        lower_memory_limit(connection, max(1e9, 0.4 * each * draws))
    if each * draws > max(held - _FIXED_BYTES, 0):
        raise file.error(
            "key 'draws'",
            f"{draws:,} draws of {size.groups:,} groups by sex and age need about "
            f"{(_FIXED_BYTES + each * draws) / 1e9:,.1f} GB of memory, and this machine has "
            f"{held / 1e9:,.1f} GB",
            f"Lower draws to {max(0.7 * held - _FIXED_BYTES, 0) // each:,.0f} or fewer, or name "
            "fewer risk_sets, scenarios, subgroups or years of mortality.",
        )
