with life_tables as (
    select * from {{ ref('int_life_tables') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
)

select distinct
    periods.population,
    periods.year,
    periods.years_pooled,
    life_tables.sex,
    life_tables.age,
    life_tables.death_rate,
    life_tables.death_probability,
    life_tables.survivors,
    life_tables.person_years,
    life_tables.life_expectancy,
    life_tables.is_mortality_approximated,
    periods.is_mortality_projected
from life_tables
inner join periods on life_tables.period_id = periods.period_id
order by periods.population, periods.year, periods.years_pooled, life_tables.sex, life_tables.age
