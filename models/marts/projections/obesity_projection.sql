select
    projection_id,
    shares.variant,
    shares.sex,
    shares.year,
    {{ listed_estimate('draws', 'prevalence') }},
    {{ listed_errors('draws', "'sampling and risks'") }},
    projections.input_kind
from {{ ref('int_projection_share_draws') }} as shares
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
where shares.measure = 'current' and shares.bmi_class = 'obese'
order by projection_id, shares.variant, shares.sex, shares.year
