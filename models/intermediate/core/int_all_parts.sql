{{ config(materialized='view') }}

select * from {{ ref('int_single_parts') }}  -- noqa: AM04
union all by name
select * from {{ ref('int_joint_parts') }}
