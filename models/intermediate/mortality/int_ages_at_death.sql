{% set means = {'premature_share': 'is_premature::integer', 'years_left': 'years_left'} %}

with life_tables as (
    select * from {{ ref('int_life_tables') }}
),

ages as (
    select * from {{ ref('int_ages') }}
    where age_start is not null
),

study as (
    select * from {{ source('raw', 'study') }}
),

-- Without counts, the life table's own deaths tell how a group's are spread over its ages.
singles as (
    select
        life_tables.period_id,
        life_tables.sex,
        ages.age_start,
        life_tables.deaths,
        life_tables.death_rate * life_tables.person_years as stationary_deaths,
        ages.age < study.premature_age as is_premature,
        (life_tables.life_expectancy + older.life_expectancy) / 2 as years_left
    from life_tables
    inner join ages using (age)
    inner join life_tables as older
        on
            life_tables.period_id = older.period_id
            and life_tables.sex = older.sex
            and life_tables.age + 1 = older.age
    cross join study
)

select
    period_id,
    sex,
    age_start,
{% for name, value in means.items() %}
    coalesce(
        case when count(deaths) = count(*) then fsum({{ value }} * deaths) end
        / nullif(fsum(deaths), 0),
        fsum({{ value }} * stationary_deaths) / nullif(fsum(stationary_deaths), 0),
        0
    ) as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
from singles
group by period_id, sex, age_start
