select
    {{ key_columns('sample') }},
    sex,
    age_start
from {{ ref('bmi_distribution') }}
group by {{ key_columns('sample') }}, sex, age_start
having abs(sum(share) - 1) > 1e-9 or min(share) < 0
