select
    quantity,
    sex,
    age_start,
    age_end,
    reported,
    reported_squared,
    age,
    age_squared,
    constant,
    respondents
from {{ source('raw', 'misreporting_coefficients') }}
order by quantity, sex, age_start
