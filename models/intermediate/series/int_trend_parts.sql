{{ config(materialized='view') }}

with years as (
    select * from {{ ref('int_trend_years') }}
),

parts as (
    select * from {{ ref('int_parts') }}
    where fraction_id is not null
)

-- The forward term applies the later year's BMI to the earlier year's deaths, and the backward term
-- does the reverse.
{% for deaths, risks in [('earlier', 'later'), ('later', 'earlier')] %}
    select
        years.total_id,
        {{ 'true' if loop.first else 'false' }} as is_forward,
        years.sex,
        years.age,
        greatest(later.band_start, years.age) as age_start,
        later.band_end as age_end,
        later.cause,
        {{ deaths }}.period_id,
        {{ deaths }}.share_of_band,
        {{ deaths }}.fraction_id,
        {{ risks }}.fraction_id as other_fraction_id
    from years
    inner join parts as later using (result_id, sex)
    inner join parts as earlier
        on
            years.earlier_result_id = earlier.result_id
            and later.sex = earlier.sex
            and later.band_start = earlier.band_start
            and later.cause = earlier.cause
    where later.band_end > years.age
    {{ 'union all' if not loop.last }}
{% endfor %}
