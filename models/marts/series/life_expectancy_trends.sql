with results as (
    select * from {{ ref('int_results') }}
),

steps as (
    select * from {{ ref('int_trend_steps') }}
),

changes as (
    select * from {{ ref('int_trend_changes') }}
),

trends as (
    select distinct
        result_id,
        trend_id
    from steps
),

-- A change since the first year rests on every year up to its own.
labelled as (
    select
        result_id,  -- noqa: RF02
        first_value(results.year) over so_far as baseline_year,
        results.life_expectancy - first_value(results.life_expectancy) over so_far as change_years,
        {{ labels_of_parts('so_far') }}
    from trends
    inner join results using (result_id)
    window so_far as (partition by trends.trend_id order by results.year)
)

select
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    results.population,
    results.survey_year,
    results.series_id,
    labelled.baseline_year,
    results.life_expectancy,
    labelled.change_years,
    {{ figure_columns(
        'changes', ['change_due_to_bmi_years', 'step_due_to_bmi_years'], 'labelled.interval_includes'
    ) }},
    {{ mortality_label_columns('labelled') }},
    {{ caution_columns('labelled') }},
    {{ grouping_column('results') }}
from labelled
inner join results using (result_id)
inner join changes using (result_id)
order by results.result_id
