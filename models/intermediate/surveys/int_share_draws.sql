{{ config(materialized='view') }}

select
    domain_id,
    draw,
    shares,
    relative_size,
    is_empty
from {{ ref('int_survey_share_draws') }}

union all

select
    domain_id,
    draw,
    shares,
    relative_size,
    is_empty
from {{ ref('int_published_share_draws') }}

union all

select
    domain_id,
    draw,
    shares,
    relative_size,
    is_empty
from {{ ref('int_forecast_share_draws') }}
