with years as (
    select * from {{ ref('int_trend_years') }}
    where not is_forecast
),

changes as (
    select * from {{ ref('int_trend_changes') }}
),

-- A change from one year to the last rests on every year between them.
since as (
    select
        total_id,
        year as first_year,
        life_expectancy,
        first_value(total_id) over from_last as last_total_id,
        {{ marks_of_all(over='from_last') }} as marks
    from years
    window from_last as (partition by trend_id order by year desc)
)

select
    latest.series_id,
    {{ key_columns('sample', 'latest') }},
    latest.risk_set,
    latest.sex,
    latest.age,
    since.first_year,
    latest.year as last_year,
    latest.population,
    latest.life_expectancy - since.life_expectancy as change_years,
    {{ figure('changes.later_due_to_bmi_years', 'change_due_to_bmi_years', marks='since.marks') }},
    {{ marks_as_text('since.marks') }} as marks,
    {{ mark_column('since.marks', 'interval_includes') }},
    latest.grouping
from since
inner join years as latest on since.last_total_id = latest.total_id
inner join changes on since.total_id = changes.total_id
where since.first_year < latest.year
order by latest.trend_id, since.first_year
