with shares as (
    select * from {{ ref('int_projection_share_draws') }}
),

observed as (
    select
        projection_id,
        age_start,
        bmi_class,
        draws as seen
    from shares
    where measure = 'back_test_observed'
)

select
    projection_id,
    age_start,
    bmi_class,
    shares.age_end,
    shares.year,
    {{ listed_estimate('draws', 'predicted_share') }},
    observed.seen[1] as observed_share,
    {{ listed_limits('seen', 'observed_') }},
    sqrt(avg(power(predicted_share - observed_share, 2)) over (partition by projection_id))
        as root_mean_square_error,
    {{ listed_errors('draws', "'sampling and risks'") }},
    projections.input_kind
from shares
inner join observed using (projection_id, age_start, bmi_class)
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
where shares.measure = 'back_test'
order by projection_id, age_start, bmi_class
