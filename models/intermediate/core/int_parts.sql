{{ config(materialized='view') }}

select * exclude (factor) from {{ ref('int_single_parts') }}  -- noqa: AM04
where factor = 'bmi'
