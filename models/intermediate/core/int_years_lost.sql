with figures as (
    select * from {{ ref('int_figures') }}
    where measure in ('life_expectancy', 'years_lost')
),

totals as (
    select * from {{ ref('int_totals') }}
    where age is not null and total_id = whole_total_id
),

pivoted as (
    select
        scenario_id,
        total_id,
        max(estimate) filter (where measure = 'life_expectancy') as life_expectancy,
        {{ pivoted_figures(['years_lost']) }},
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
-- A scenario that lacks an age group has a life expectancy to start from, but no gain.
where pivoted.years_lost is not null
