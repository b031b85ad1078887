select
    *,  -- noqa: AM04
    coalesce(shift_bmi, weight_loss_pct, cap_bmi) is not null or combine is not null as is_on_curve
from {{ source('raw', 'scenarios') }}
