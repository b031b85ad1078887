with years as (
    select * from {{ ref('int_trend_years') }}
),

periods as (
    select * from {{ ref('int_trend_periods') }}
),

slopes as (
    select * from {{ ref('int_trend_slopes') }}
),

-- A row holds the difference from the period before, so it rests on that period's years too.
marked as (
    select
        periods.trend_id,
        periods.first_year,
        periods.last_year,
        periods.previous_first_year,
        periods.previous_last_year,
        count(*) filter (where years.year between periods.first_year and periods.last_year)
            as years_in_period,
        {{ marks_of_all('years.marks') }} as marks
    from periods
    inner join years using (trend_id)
    where
        years.year between periods.first_year and periods.last_year
        or years.year between periods.previous_first_year and periods.previous_last_year
    group by
        periods.trend_id, periods.first_year, periods.last_year, periods.previous_first_year,
        periods.previous_last_year
)

select
    years.series_id,
    {{ key_columns('sample', 'years') }},
    years.risk_set,
    years.sex,
    years.age,
    marked.first_year,
    marked.last_year,
    years.population,
    marked.years_in_period,
    slopes.change_per_decade,
    {{ figures('slopes', ['due_to_bmi_per_decade'], 'marked.marks') }},
    marked.previous_first_year,
    marked.previous_last_year,
    slopes.change_difference,
    {{ figures('slopes', ['due_to_bmi_difference'], 'marked.marks') }},
    {{ marks_as_text('marked.marks') }} as marks,
    {{ mark_column('marked.marks', 'interval_includes') }},
    years.grouping
from marked
inner join slopes using (trend_id, first_year, last_year)
inner join years on marked.trend_id = years.trend_id and marked.last_year = years.year
order by marked.trend_id, marked.first_year, marked.last_year
