with gaps as (
    select * from {{ ref('int_subgroup_gaps') }}
),

differences as (
    select * from {{ ref('int_differences') }}
),

years as (
    select * from {{ ref('int_years_lost') }}
),

paired as (
    select
        behind.* exclude (marks),  -- noqa: AM04, RF02
        best.subgroup as best_subgroup,
        gaps.gap_in,
        gaps.gap_years,
        differences.* exclude (scenario_id, total_id),  -- noqa: RF02
        {{ marks_of_pair('behind.marks', 'best.marks') }} as marks
    from gaps
    inner join differences
        on
            gaps.best_total_id = differences.total_id
            and gaps.total_id = differences.baseline_total_id
    inner join years as behind
        on differences.scenario_id = behind.scenario_id and gaps.total_id = behind.total_id
    inner join years as best
        on differences.scenario_id = best.scenario_id and gaps.best_total_id = best.total_id
)

select
    scenario_id,
    {{ key_columns('result') }},
    sex,
    age,
    population,
    survey_year,
    best_subgroup,
    gap_in,
    gap_years,
    {{ figure('difference', 'change_years', prefix='', marks='marks') }},
    {{ mark_columns('marks') }},
    case
        when change_years = 0 then 'unchanged'
        when lower_95 < 0 and upper_95 > 0 then 'unclear'
        when change_years > 0 then 'widens'
        when change_years < -gap_years then 'reverses'
        else 'narrows'
    end as direction,
    grouping
from paired
order by scenario_id, total_id
