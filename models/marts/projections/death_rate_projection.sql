with baseline as (
    select * from {{ ref('int_projection_death_rates') }}
    where age_span = 5
)

select
    projection_id,
    ratios.variant,
    ratios.effect,
    sex,
    ratios.year,
    age_start,
    nullif(age_start + 5, 90) as age_end,
    baseline.death_rate as baseline_death_rate,
    {{ listed_estimate('draws', 'death_rate_ratio') }},
    {{ listed_errors('draws', 'errors') }},
    projections.input_kind
from {{ ref('int_projection_ratio_draws') }} as ratios
inner join baseline using (projection_id, sex, age_start)
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
order by projection_id, ratios.variant, ratios.effect, sex, ratios.year, age_start
