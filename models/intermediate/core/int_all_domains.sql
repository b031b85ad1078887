{{ config(materialized='view') }}

select * from {{ ref('int_domains') }}  -- noqa: AM04
union all by name
select
    *,  -- noqa: AM04
    weight as last_weight
from {{ ref('int_factor_domains') }}
