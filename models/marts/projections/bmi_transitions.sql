select
    projection_id,
    sex,
    age::integer as age,
    from_class,
    to_class,
    {{ listed_standard_error('draws') }} as standard_error,
    {{ listed_estimate('draws', 'probability') }},
    {{ listed_errors('draws', "'sampling'") }}
from {{ ref('int_projection_transition_draws') }}
where fit = 'transitions' and not is_at_mean_age
order by projection_id, sex, age, from_class, to_class
