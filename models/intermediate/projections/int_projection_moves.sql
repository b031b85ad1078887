select
    projection_id,
    sample as fit,
    cycle,
    stratum,
    psu,
    sex,
    position as age,
    category as from_class,
    current_class as to_class,
    sum(weight) as weight
from {{ ref('int_projection_members') }}
where is_fit and exclusion is null
group by all
