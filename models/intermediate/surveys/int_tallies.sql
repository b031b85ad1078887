{% set keys = [
    'sample_id', 'is_corrected', 'stratum', 'psu', 'subgroup', 'is_female', 'age_start', 'bmi_bin',
    'is_filtered_out', 'is_age_missing', 'is_weight_zero', 'is_unwanted_proxy',
    'is_unwanted_pregnancy', 'is_size_impossible', 'is_bmi_out_of_range',
] | join(', ') %}

with respondents as not materialized (
    select * from {{ ref('int_placed_respondents') }}
),

samples as (
    select * from {{ ref('stg_sample_options') }}
),

replicates as (
    select * from {{ ref('stg_replicates') }}
),

-- The rows are summed by flags and numbers first, since text and branches are slow row by row.
-- Replicate 0 is the survey's main weight, and the only one that most surveys have.
sums_by_flags as (
    select
        {{ keys }},
        0 as replicate,
        count(*) as respondents,
        fsum(survey_weight) as weight,
        fsum(survey_weight * survey_weight) as squared_weight,
        min(fpc) as least_fpc,
        max(fpc) as greatest_fpc
    from respondents
    group by {{ keys }}

    union all

    select
        {{ keys }},
        replicates.replicate,
        count(*) as respondents,
        fsum(list_element(respondents.replicate_weights, replicates.replicate)) as weight,
        fsum(power(list_element(respondents.replicate_weights, replicates.replicate), 2))
            as squared_weight,
        null as least_fpc,
        null as greatest_fpc
    from respondents
    inner join replicates using (sample_id)
    where respondents.has_replicates and respondents.age_start is not null
    group by {{ keys }}, replicates.replicate
),

-- Each respondent is counted under the first reason that applies.
judged as (
    select
        *,
        case
            when is_filtered_out then 'filtered_out'
            when is_age_missing then 'missing_age'
            when age_start is null then 'outside_age_groups'
            when is_female is null then 'missing_sex'
            when is_weight_zero is null then 'missing_weight'
            when is_weight_zero then 'zero_weight'
            when is_unwanted_proxy then 'proxy'
            when is_unwanted_pregnancy then 'pregnant'
            when is_size_impossible then 'impossible_height_or_weight'
            when is_bmi_out_of_range is null then 'missing_bmi'
            when is_bmi_out_of_range then 'bmi_out_of_range'
        end as exclusion_reason,
        -- Those left out only for their BMI still count among those that the survey stands for.
        is_filtered_out is not true and age_start is not null and is_female is not null
        and is_weight_zero is false as is_counted
    from sums_by_flags
),

-- The excluded keep their stratum and PSU, because every unit stays in the design.
named as (
    select
        samples.survey_id,
        judged.replicate,
        judged.psu::varchar as psu,
        judged.exclusion_reason,
        judged.respondents,
        judged.weight,
        judged.squared_weight,
        judged.least_fpc,
        judged.greatest_fpc,
        case when judged.is_corrected then 'corrected' else samples.bmi_measure end as bmi_measure,
        case when samples.has_replicates then '' else judged.stratum::varchar end as stratum,
        case when judged.is_counted then judged.subgroup end as subgroup,
        case
            when not judged.is_counted then null
            when judged.is_female then 'female'
            else 'male'
        end as sex,
        case when judged.is_counted then judged.age_start end as age_start,
        case when judged.exclusion_reason is null then judged.bmi_bin end as bmi_bin
    from judged
    inner join samples on judged.sample_id = samples.sample_id
    where judged.replicate = 0 or judged.exclusion_reason is null
)

select
    survey_id,
    bmi_measure,
    replicate,
    stratum,
    psu,
    exclusion_reason,
    subgroup,
    sex,
    age_start,
    bmi_bin,
    sum(respondents)::bigint as respondents,
    fsum(weight) as weight,
    fsum(squared_weight) as squared_weight,
    min(least_fpc) as least_fpc,
    max(greatest_fpc) as greatest_fpc
from named
group by all
