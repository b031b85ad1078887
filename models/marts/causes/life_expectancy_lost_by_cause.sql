with totals as (
    select * from {{ ref('int_totals') }}
    where survey_id is not null and cause <> 'all causes'
),

figures as (
    select * from {{ ref('int_figures') }}
    where scenario_id is null and measure = 'years_lost'
),

with_figures as (
    select
        totals.*,
        {{ figure('figures.estimate', 'years_lost', prefix='') }}
    from totals
    inner join figures using (total_id)
),

every_cause as (
    {{ with_untold_causes('with_figures', ['sex', 'age']) }}
)

select
    {{ key_columns('result') }},
    sex,
    age,
    cause,
    population,
    survey_year,
    years_lost,
    lower_95,
    upper_95,
    {{ mark_columns('marks') }},
    grouping
from every_cause
order by total_id, cause
