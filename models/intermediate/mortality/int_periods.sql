{{ config(materialized='view') }}

select distinct
    period_id,
    population,
    year
from {{ ref('stg_mortality_periods') }}
