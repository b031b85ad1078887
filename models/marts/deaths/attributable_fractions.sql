with totals as (
    select * from {{ ref('int_totals') }}
    where sex <> 'both'
),

figures as (
    select * from {{ ref('int_figures') }}
    where scenario_id is null and measure = 'attributable_fraction'
),

-- A fraction depends on the year only under risks by cause, and then the latest year's is given.
-- It never depends on chance in the counts of deaths.
latest as (
    select
        totals.* exclude (marks),  -- noqa: AM04, RF02
        figures.* exclude (total_id, marks, draws),  -- noqa: RF02
        {{ marks_without('totals.marks', '_death_error') }} as marks
    from totals
    inner join figures using (total_id)
    qualify rank() over (
        partition by
            {{ key_columns('sample', 'totals') }}, totals.risk_set, totals.sex, totals.age_start
        order by totals.year desc
    ) = 1
)

select
    {{ key_columns('sample') }},
    risk_set,
    sex,
    age_start,
    age_end,
    {{ figure('estimate', 'attributable_fraction', prefix='', marks='marks') }},
    {{ mark_columns('marks', without=[
        'is_mortality_approximated', 'is_mortality_borrowed', 'is_mortality_projected'
    ]) }},
    population,
    survey_year,
    case when causes_years is not null then year end as mortality_year,
    grouping
from latest
order by {{ key_columns('sample') }}, sex, age_start, risk_set
