{{ config(materialized='view') }}

select
    *,  -- noqa: AM04
    'bmi' as factor
from {{ ref('int_results') }}
union all by name
select * from {{ ref('int_factor_results') }}
union all by name
select * from {{ ref('int_joint_results') }}
