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

-- Each respondent is counted under the first reason that applies.
judged as (
    select
        respondents.*,
        ages.age_start,
        case
            when respondents.age is null then 'missing_age'
            when ages.age_start is null then 'outside_age_groups'
            when respondents.sex is null then 'missing_sex'
            when respondents.survey_weight is null then 'missing_weight'
            when respondents.survey_weight = 0 then 'zero_weight'
            when
                respondents.is_proxy
                and respondents.bmi_measure <> 'measured'
                and not surveys.keep_proxies
                then 'proxy'
            when respondents.is_pregnant and surveys.exclude_pregnant then 'pregnant'
            when respondents.is_size_impossible then 'impossible_height_or_weight'
            when respondents.bmi is null then 'missing_bmi'
            when
                respondents.bmi not between surveys.bmi_min and surveys.bmi_max
                then 'bmi_out_of_range'
        end as exclusion_reason
    from respondents
    inner join surveys on respondents.survey_id = surveys.survey_id
    left join ages on floor(respondents.age) = ages.age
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
        case when judged.exclusion_reason is null then judged.sex end as sex,
        case when judged.exclusion_reason is null then judged.age_start end as age_start,
        case
            when judged.exclusion_reason is null
                then len(
                    list_filter(edges.edge_list, lambda edge: edge <= judged.bmi)  -- noqa: RF02
                )::integer
        end as bmi_bin,
        judged.survey_weight
    from judged
    cross join edges
)

select
    survey_id,
    bmi_measure,
    stratum,
    psu,
    exclusion_reason,
    sex,
    age_start,
    bmi_bin,
    count(*) as respondents,
    fsum(survey_weight) as weight,
    fsum(survey_weight * survey_weight) as squared_weight
from placed
group by survey_id, bmi_measure, stratum, psu, exclusion_reason, sex, age_start, bmi_bin
