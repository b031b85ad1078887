with ratios as (
    select * from {{ ref('int_cohort_hazard_ratios') }}
),

samples as (
    select
        *,
        count(*) over (partition by risk_set) as fits
    from {{ source('raw', 'cohort_samples') }}
    where model = 'cox'
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

risk_sets as (
    select * from {{ source('raw', 'risk_sets') }}
)

select
    samples.risk_set,
    samples.cause,
    ratios.bmi_from,
    ratios.bmi_below,
    ratios.hazard_ratio as relative_risk,
    ratios.lower_95,
    ratios.upper_95,
    ratios.log_covariances,
    ratios.is_reference as is_declared_target,
    cohorts.input_kind = 'simulated' as is_simulated,
    concat(
        'A Cox model fitted to ',
        case when is_simulated then 'simulated data, ' end,
        cohorts.source
    ) as citation
from ratios
inner join samples using (cohort_id, sample)
inner join cohorts using (cohort_id)
inner join risk_sets using (risk_set)
qualify
    bool_and(ratios.hazard_ratio is not null) over (partition by samples.risk_set)
    and count(distinct ratios.sample) over (partition by samples.risk_set) = samples.fits
