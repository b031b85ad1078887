with risk_sets as (
    select * from {{ source('raw', 'risk_sets') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

categories as (
    select * from {{ ref('int_risk_categories') }}
),

-- A cohort that records no smoking cannot allow for it, however many years it leaves out.
unadjusted as (
    select samples.risk_set
    from {{ source('raw', 'cohort_samples') }} as samples
    inner join {{ source('raw', 'cohorts') }} as cohorts on samples.cohort_id = cohorts.cohort_id
    where not cohorts.has_smoking and samples.risk_set is not null
)

select
    risk_sets.risk_set,
    risk_sets.position,
    risk_sets.position = min(risk_sets.position) over () as is_headline,
    string_agg(distinct categories.citation, '; ' order by categories.citation) as citation,
    risk_sets.description,
    bool_or(categories.lower_95 < categories.upper_95) is true as has_risk_error,
    max(categories.correlation) as risk_correlation,
    risk_sets.is_variant,
    risk_sets.is_bias_controlled
    and risk_sets.risk_set not in (from unadjusted) as is_bias_controlled,
    count(categories.cause) > 0 as is_by_cause,
    -- If the headline is by cause, the first set that is not stands in where causes are lacking.
    not (is_headline or is_by_cause)
    and risk_sets.position = min(risk_sets.position) over (partition by is_by_cause) as is_fallback,
    list_concat(risk_sets.marks, {{ marks_where({
        'risk_approximated': 'bool_or(categories.is_risk_approximated)',
        'simulated': 'bool_or(categories.is_simulated)',
        '_risk_error': 'has_risk_error and study.draws > 0',
    }) }}) as marks
from risk_sets
cross join study
inner join categories on risk_sets.risk_set = categories.risk_set
group by
    risk_sets.risk_set, risk_sets.position, risk_sets.description, risk_sets.is_variant,
    risk_sets.is_bias_controlled, risk_sets.marks, study.draws
