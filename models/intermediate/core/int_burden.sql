{% set measures = [
    'attributable_deaths', 'premature_deaths', 'attributable_yll', 'share_of_deaths',
    'standardized_rate'
] %}

with figures as (
    select * from {{ ref('int_figures') }}
    where level = 'all' and list_contains({{ measures }}, measure)  -- noqa: LT05
),

totals as (
    select * from {{ ref('int_totals') }}
    where age is null and age_start is null
),

pivoted as (
    select
        scenario_id,
        total_id,
        {{ pivoted_figures(measures) }},
        any_value(marks) as marks
    from figures
    where total_id in (select totals.total_id from totals)
    group by scenario_id, total_id
)

select
    totals.* exclude (marks),  -- noqa: AM04, RF02
    pivoted.* exclude (total_id)  -- noqa: RF02
from pivoted
inner join totals using (total_id)
where pivoted.scenario_id is null or totals.cause = 'all causes'
