with respondents as (
    select * from {{ ref('int_respondents') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

ages as (
    select * from {{ ref('int_ages') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

-- Some agencies round BMI before they class it, and halves go up.
described as (
    select
        respondents.survey_id,
        respondents.bmi_measure,
        respondents.subgroup,
        respondents.sex,
        respondents.age,
        respondents.survey_weight,
        respondents.replicate_weights,
        respondents.is_filtered_out,
        respondents.is_size_impossible,
        ages.age_start,
        surveys.bmi_min,
        surveys.bmi_max,
        -- Replicate weights stand for the whole design.
        case when surveys.replicate_method is null then respondents.stratum else '' end as stratum,
        case when surveys.replicate_method is null then respondents.psu end as psu,
        respondents.is_proxy and respondents.bmi_measure <> 'measured' and not surveys.keep_proxies
            as is_unwanted_proxy,
        respondents.is_pregnant and surveys.exclude_pregnant as is_unwanted_pregnancy,
        case
            when surveys.bmi_decimals is null then respondents.bmi
            else
                floor(round(respondents.bmi * power(10, surveys.bmi_decimals), 6) + 0.5)
                / power(10, surveys.bmi_decimals)
        end as bmi
    from respondents
    inner join surveys on respondents.survey_id = surveys.survey_id
    left join ages on floor(respondents.age) = ages.age
),

-- Each respondent is counted under the first reason that applies.
judged as (
    select
        *,
        case
            when is_filtered_out then 'filtered_out'
            when age is null then 'missing_age'
            when age_start is null then 'outside_age_groups'
            when sex is null then 'missing_sex'
            when survey_weight is null then 'missing_weight'
            when survey_weight = 0 then 'zero_weight'
            when is_unwanted_proxy then 'proxy'
            when is_unwanted_pregnancy then 'pregnant'
            when is_size_impossible then 'impossible_height_or_weight'
            when bmi is null then 'missing_bmi'
            when bmi not between bmi_min and bmi_max then 'bmi_out_of_range'
        end as exclusion_reason
    from described
),

edges as (
    select list(bmi_from) filter (where bmi_from is not null) as edge_list
    from bins
),

-- The excluded keep their stratum and PSU, because every unit stays in the design.
placed as (
    select
        judged.survey_id,
        judged.bmi_measure,
        judged.stratum,
        judged.psu,
        judged.exclusion_reason,
        case when judged.exclusion_reason is null then judged.subgroup end as subgroup,
        case when judged.exclusion_reason is null then judged.sex end as sex,
        case when judged.exclusion_reason is null then judged.age_start end as age_start,
        case
            when judged.exclusion_reason is null
                then len(
                    list_filter(edges.edge_list, lambda edge: edge <= judged.bmi)  -- noqa: RF02
                )::integer
        end as bmi_bin,
        list_prepend(
            judged.survey_weight,
            case when judged.exclusion_reason is null then judged.replicate_weights end
        ) as weights
    from judged
    cross join edges
),

-- Replicate 0 is the survey's own weight, and the only one that most surveys have.
by_replicate as (
    select
        * exclude (weights),
        generate_subscripts(weights, 1)::integer - 1 as replicate,
        unnest(weights) as survey_weight
    from placed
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
    count(*) as respondents,
    fsum(survey_weight) as weight,
    fsum(survey_weight * survey_weight) as squared_weight
from by_replicate
group by all
