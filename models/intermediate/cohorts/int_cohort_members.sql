{{ config(materialized='view') }}

select * exclude (exclusion_reason)
from {{ ref('int_cohort_people') }}
where exclusion_reason is null
