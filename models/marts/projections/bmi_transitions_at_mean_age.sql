select
    projection_id,
    if(fit = 'transitions', 'main', fit) as variant,
    sex,
    from_class,
    to_class,
    age,
    {{ listed_standard_error('draws') }} as standard_error,
    {{ listed_estimate('draws', 'probability') }},
    {{ listed_errors('draws', "'sampling'") }}
from {{ ref('int_projection_transition_draws') }}
where fit in ('transitions', 'measured_height') and is_at_mean_age
order by projection_id, variant, sex, from_class, to_class
