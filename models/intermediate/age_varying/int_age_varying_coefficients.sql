select
    cohort_id,
    ''::varchar as model,
    ''::varchar as sample,
    ''::varchar as term,
    0::double as estimate,
    0::double as standard_error,
    0::bigint as respondents,
    0::bigint as deaths
from {{ source('raw', 'age_varying_options') }}
where false
