with pairs as (
    select * from {{ ref('int_prevalence_pairs') }}
),

prevalence as (
    select * from {{ ref('int_prevalence') }}
),

spreads as (
    select * from {{ ref('int_prevalence_spreads') }}
),

subtracted as (
    select
        subject.* exclude (is_reliable, input_kind, is_borrowed, no_interval_reason),  -- noqa
        baseline.survey_id as baseline_survey_id,
        baseline.subgroup as baseline_subgroup,
        baseline.prevalence as baseline_prevalence,
        subject.is_reliable and baseline.is_reliable as is_reliable,
        pairs.input_kind,
        pairs.is_borrowed,
        spreads.limits,
        -- A side without an interval does not vary in the draws, however uncertain it is.
        coalesce(subject.no_interval_reason, baseline.no_interval_reason) as side_reason
    from pairs
    inner join prevalence as subject using (estimate_id)
    left join spreads using (estimate_id, baseline_id, bmi_at_least)
    inner join prevalence as baseline
        on
            pairs.baseline_id = baseline.estimate_id
            and subject.bmi_at_least = baseline.bmi_at_least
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
    is_borrowed,
    population,
    survey_year,
    {{ grouping_column() }}
from subtracted
order by all
