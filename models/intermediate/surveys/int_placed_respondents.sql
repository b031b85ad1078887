{{ config(materialized='view') }}

with respondents as (
    select * from {{ ref('int_respondents') }}
),

lookups as (
    select * from {{ ref('int_lookups') }}
)

select
    respondents.sample_id,
    respondents.is_corrected,
    respondents.stratum,
    respondents.psu,
    respondents.fpc,
    respondents.subgroup,
    respondents.factor_levels,
    respondents.is_female,
    respondents.is_filtered_out,
    respondents.is_unwanted_proxy,
    respondents.is_unwanted_pregnancy,
    respondents.is_size_impossible,
    respondents.survey_weight,
    respondents.has_replicates,
    respondents.replicate_weights,
    respondents.age is null as is_age_missing,
    respondents.survey_weight = 0 as is_weight_zero,
    respondents.bmi not between respondents.bmi_min and respondents.bmi_max as is_bmi_out_of_range,
    -- `least` skips NULL, so a missing value takes a list's last entry.
    list_element(lookups.age_starts, floor(least(respondents.age, 110))::integer + 1) as age_start,
    coalesce(
        list_element(
            lookups.bins_by_tenth, floor(least(abs(respondents.bmi), 100) * 10)::integer + 1
        ),
        array_length(
            list_filter(lookups.bmi_edges, lambda edge: edge <= respondents.bmi)  -- noqa: RF02
        )::integer
    ) as bmi_bin
from respondents
cross join lookups
