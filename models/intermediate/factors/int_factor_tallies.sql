{% set keys = 'sample_id, stratum, psu, subgroup, is_female, age_start, factor_levels' %}

with respondents as not materialized (
    select * from {{ ref('int_placed_respondents') }}
    where
        not is_corrected and is_filtered_out is not true and age_start is not null
        and is_female is not null and not is_weight_zero
),

samples as (
    select * from {{ ref('stg_sample_options') }}
),

replicates as (
    select * from {{ ref('stg_replicates') }}
),

factors as (
    select * from {{ source('raw', 'factors') }}
),

surveys as (
    select * from {{ source('raw', 'factor_surveys') }}
),

-- People who are left out for their BMI, such as the pregnant, still count for other factors.
sums as (
    select
        {{ keys }},
        0 as replicate,
        count(*) as respondents,
        fsum(survey_weight) as weight,
        fsum(survey_weight * survey_weight) as squared_weight
    from respondents
    group by {{ keys }}

    union all

    select
        {{ keys }},
        replicates.replicate,
        count(*) as respondents,
        fsum(list_element(respondents.replicate_weights, replicates.replicate)) as weight,
        fsum(power(list_element(respondents.replicate_weights, replicates.replicate), 2))
            as squared_weight
    from respondents
    inner join replicates using (sample_id)
    where respondents.has_replicates
    group by {{ keys }}, replicates.replicate
),

named as (
    select
        factors.factor,
        samples.survey_id,
        sums.replicate,
        sums.psu::varchar as psu,
        sums.subgroup,
        sums.age_start,
        sums.respondents,
        sums.weight,
        sums.squared_weight,
        case when samples.has_replicates then '' else sums.stratum::varchar end as stratum,
        case when sums.is_female then 'female' else 'male' end as sex,
        substring(sums.factor_levels, factors.position, 1) as answer
    from sums
    inner join samples on sums.sample_id = samples.sample_id
    inner join surveys
        on samples.survey_id = surveys.survey_id and samples.bmi_measure = surveys.bmi_measure
    inner join factors on surveys.factor = factors.factor
)

select
    factor,
    survey_id,
    replicate,
    stratum,
    psu,
    subgroup,
    sex,
    age_start,
    answer,
    sum(respondents)::bigint as respondents,
    fsum(weight) as weight,
    fsum(squared_weight) as squared_weight
from named
group by all
