with best as (
    select * from {{ ref('int_best_samples') }}
),

countries as (
    select * from {{ ref('stg_countries') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
    where not is_mortality_borrowed
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
)

-- A study may hold Germany twice, as the UN's DEU and as HMD's DEUTNP. A region counts it once.
select
    countries.iso_code,
    best.year,
    {{ key_columns('sample', 'best') }}
from best
inner join countries using (population)
semi join periods using (survey_id, subgroup, year)
inner join surveys using (survey_id)
qualify row_number() over (
    partition by countries.iso_code, best.year
    order by surveys.is_reference desc, surveys.position asc, best.survey_id asc
) = 1
