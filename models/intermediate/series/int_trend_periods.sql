with years as (
    select * from {{ ref('int_trend_years') }}
),

stated as (
    select * from {{ source('raw', 'series_periods') }}
),

of_stated as (
    select
        years.trend_id,
        min(years.year) as first_year,
        max(years.year) as last_year
    from years
    inner join stated
        on
            years.series_id = stated.series_id
            and years.year between stated.first_year and stated.last_year
    group by years.trend_id, stated.first_year, stated.last_year
    having count(*) > 1
),

-- A year such as 2010 ends one decade and starts the next.
in_decades as (
    select
        years.trend_id,
        years.year,
        unnest(list_distinct([(years.year - 1) // 10, years.year // 10])) as decade
    from years
    anti join stated using (series_id)
),

-- A stub such as 2020 to 2022 is too short to give a change per decade.
decades as (
    select
        trend_id,
        min(year) as first_year,
        max(year) as last_year
    from in_decades
    group by trend_id, decade
    having max(year) - min(year) >= 5
),

wholes as (
    select
        in_decades.trend_id,
        min(in_decades.year) as first_year,
        max(in_decades.year) as last_year
    from in_decades
    anti join decades using (trend_id)
    group by in_decades.trend_id
),

periods as (
    select * from of_stated
    union distinct
    select * from decades
    union distinct
    select * from wholes
)

select
    periods.trend_id,
    periods.first_year,
    periods.last_year,
    previous.first_year as previous_first_year,
    previous.last_year as previous_last_year
from periods
left join periods as previous
    on periods.trend_id = previous.trend_id and periods.first_year >= previous.last_year
qualify row_number() over (
    partition by periods.trend_id, periods.first_year, periods.last_year
    order by previous.last_year desc, previous.first_year asc
) = 1
