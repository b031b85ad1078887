with readings as (
    select * from {{ ref('int_age_varying_readings') }}
),

sample_groups as (
    select * from {{ ref('int_age_varying_groups') }}
),

limited as (
    select
        *,
        {{ age_varying_limit(-1.959963984540054) }} as lower_95,
        {{ age_varying_limit(1.959963984540054) }} as upper_95
    from readings
),

judged as (
    select
        * exclude (interval_error, prevalence_error, is_unfollowed, has_few_deaths, is_unsurveyed),
        case
            when has_few_deaths then 'few deaths'
            when is_unfollowed then 'nobody was followed from that age at survey'
            when is_unsurveyed then 'birth cohort not surveyed at that age'
            when quantity = 'hazard_ratio' and upper_95 > 4 * lower_95 then 'wide interval'
            when quantity <> 'hazard_ratio' and upper_95 - lower_95 > 0.2 then 'wide interval'
        end as caution
    from limited
)

select
    sample_groups.cohort_id,
    sample_groups.race,
    sample_groups.sex,
    judged.*,  -- noqa: AM04
    judged.survey_age in ('any', sample_groups.survey_age) as is_chosen,
    judged.caution is null as is_reliable,
    sample_groups.standard_year,
    list_sum(sample_groups.standard_deaths) as standard_deaths,
    sample_groups.is_mortality_borrowed,
    sample_groups.input_kind,
    sample_groups.bmi_measure
from judged
inner join sample_groups using (group_id)
