with fits as (
    select * from {{ ref('int_cohort_fits') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

terms as (
    select
        *,
        unnest(range(len(terms))) as term_index
    from fits
),

combined as (
    select
        cohort_id,
        model,
        sample,
        terms[term_index + 1] as term,
        estimates[term_index + 1] as estimate,
        sqrt(covariance[term_index * (len(terms) + 1) + 1]) as standard_error,
        respondents,
        deaths,
        person_months
    from terms
    union all by name
    select * from {{ ref('int_age_varying_coefficients') }}
)

select
    combined.cohort_id,
    combined.model,
    combined.sample,
    combined.term,
    combined.estimate,
    combined.standard_error,
    combined.respondents::bigint as respondents,
    combined.deaths::bigint as deaths,
    combined.person_months,
    cohorts.input_kind
from combined
inner join cohorts using (cohort_id)
order by combined.cohort_id, combined.model, combined.sample, combined.term
