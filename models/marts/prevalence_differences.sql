with contrasts as (
    select * from {{ ref('int_contrasts') }}
),

prevalence as (
    select * from {{ ref('int_prevalence') }}
    where mart = 'prevalence'
),

draws as (
    select * from {{ ref('int_prevalence_draws') }}
),

sides as (
    select
        prevalence.*,
        row_number() over (order by prevalence.estimate_id, prevalence.bmi_at_least) as side_id,
        list_slice(draws.draws, 2, -1) as draws
    from prevalence
    inner join draws using (estimate_id, bmi_at_least)
),

pairs as (
    select
        contrasts.*,
        own.sex,
        own.age_start,
        own.is_age_standardized,
        own.bmi_at_least,
        own.age_end,
        own.prevalence,
        baseline.prevalence as baseline_prevalence,
        own.is_reliable and baseline.is_reliable as is_reliable,
        own.side_id as own_id,
        baseline.side_id as baseline_id,
        -- A side without an interval does not vary in the draws, however uncertain it is.
        coalesce(own.no_interval_reason, baseline.no_interval_reason) as side_reason
    from contrasts
    inner join sides as own using ({{ key_columns('sample') }})
    inner join sides as baseline
        on
            contrasts.baseline_survey_id = baseline.survey_id
            and contrasts.baseline_subgroup = baseline.subgroup
            and own.bmi_measure = baseline.bmi_measure
            and own.sex = baseline.sex
            and own.age_start = baseline.age_start
            and own.is_age_standardized = baseline.is_age_standardized
            and own.bmi_at_least = baseline.bmi_at_least
),

subtracted as (
    {{ with_limits_of_difference('pairs', 'sides') }}
)

select
    {{ key_columns('sample') }},
    baseline_survey_id,
    baseline_subgroup,
    sex,
    age_start,
    is_age_standardized,
    bmi_at_least,
    age_end,
    prevalence,
    baseline_prevalence,
    prevalence - baseline_prevalence as prevalence_difference,
    case when side_reason is null then limits[1] end as lower_95,
    case when side_reason is null then limits[2] end as upper_95,
    coalesce(side_reason, case when limits[1] is null then 'no draws' end) as no_interval_reason,
    is_reliable,
    input_kind,
    is_borrowed
from subtracted
order by all
