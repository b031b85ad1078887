with lung as (
    select * from {{ source('raw', 'projection_lung_cancer') }}
),

projections as (
    select * from {{ source('raw', 'projections') }}
    where can_estimate_coefficients
)

-- WHO's export has neither all deaths nor the population, but its two rates imply them.
select
    projection_id,
    'estimated' as variant,
    lung.sex,
    lung.country,
    lung.year,
    lung.age_start,
    lung.deaths as lung_deaths,
    lung.deaths_per_100000 / 100 as lung_deaths_per_1000,
    round(100 * lung.deaths / lung.percent_of_deaths) - lung.deaths as deaths,
    1e5 * lung.deaths / lung.deaths_per_100000 as exposure
from lung
inner join projections using (projection_id)
where
    lung.year between 1950 and 2006
    and lung.age_start between 50 and 80
    and lung.deaths > 0
    and lung.percent_of_deaths > 0
    and lung.deaths_per_100000 > 0
