select
    population,
    year,
    sex,
    age
from {{ ref('life_tables') }}
qualify
    survivors > lag(survivors) over (partition by population, year, years_pooled, sex order by age)
    or death_probability not between 0 and 1
    or life_expectancy not between 0 and 1000
