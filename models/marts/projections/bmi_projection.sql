select
    projection_id,
    shares.sex,
    shares.year,
    shares.age_start,
    shares.age_end,
    shares.bmi_class,
    {{ listed_estimate('draws', 'share') }},
    {{ listed_errors('draws', "'sampling and risks'") }},
    projections.input_kind
from {{ ref('int_projection_share_draws') }} as shares
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
where shares.measure = 'current' and shares.variant = 'main' and shares.bmi_class <> 'obese'
order by projection_id, shares.sex, shares.year, shares.age_start, shares.age_end, shares.bmi_class
