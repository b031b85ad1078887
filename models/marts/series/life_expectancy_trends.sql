with years as (
    select * from {{ ref('int_trend_years') }}
),

changes as (
    select * from {{ ref('int_trend_changes') }}
),

-- A change since the first year rests on every year up to its own.
since_first_year as (
    select
        * exclude (marks),
        first_value(year) over so_far as baseline_year,
        life_expectancy - first_value(life_expectancy) over so_far as change_years,
        {{ marks_of_all(over='so_far') }} as marks
    from years
    window so_far as (partition by trend_id order by year)
)

select
    {{ key_columns('result', 'trends') }},
    trends.sex,
    trends.age,
    trends.population,
    trends.survey_year,
    trends.series_id,
    trends.baseline_year,
    trends.life_expectancy,
    trends.change_years,
    {{ figures('changes', ['change_due_to_bmi_years', 'step_due_to_bmi_years'], 'trends.marks') }},
    {{ mark_columns('trends.marks') }},
    trends.grouping
from since_first_year as trends
inner join changes using (total_id)
order by trends.total_id
