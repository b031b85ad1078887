{{ config(materialized='view') }}

select * exclude (factor, is_indirect, is_only_for_gaps, preference)  -- noqa: AM04
from {{ ref('int_all_totals') }}
where factor = 'bmi'
