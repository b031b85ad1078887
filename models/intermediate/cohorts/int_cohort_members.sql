{{ config(materialized='view') }}

with people as (
    select * from {{ ref('int_cohort_people') }}
)

select * exclude (exclusion_reason)  -- noqa: AM04
from people
where exclusion_reason is null
