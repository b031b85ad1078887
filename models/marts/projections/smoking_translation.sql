with coefficients as (
    select
        coefficients.* replace (
            if(coefficients.source = 'estimated', coefficients.draws, coefficients.draws[:1])
                as draws
        )
    from {{ ref('int_projection_coefficient_draws') }} as coefficients
    inner join {{ source('raw', 'projections') }} as projections using (projection_id)
    where coefficients.source = projections.smoking_coefficients
)

select
    projection_id,
    sex,
    age_start,
    nullif(age_start + 5, 90) as age_end,
    source,
    is_from_other_ages,
    {{ listed_estimate('draws', 'coefficient') }},
    {{ listed_errors('draws', "'smoking coefficients'") }}
from coefficients
order by projection_id, sex, age_start
