with samples as (
    select * from {{ ref('int_samples') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

paired as (
    select
        {{ key_columns('sample', 'samples') }},
        risk_sets.risk_set,
        samples.population,
        samples.series_id,
        samples.survey_year,
        case when risk_sets.is_simulated then 'simulated' else samples.input_kind end as input_kind,
        samples.is_borrowed,
        risk_sets.is_risk_approximated,
        samples.has_sampling_error and study.draws > 0 as has_sampling_error,
        samples.is_borrowed and study.draws > 0 as has_borrowing_error,
        risk_sets.has_risk_error and study.draws > 0 as has_risk_error
    from samples
    cross join risk_sets
    cross join study
)

select
    *,
    {{ interval_includes('has_sampling_error', 'has_risk_error', borrowing='has_borrowing_error') }}
        as interval_includes
from paired
