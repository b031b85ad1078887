with fits as (
    select * from {{ ref('int_cohort_fits') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

terms as (
    select
        cohort_id,
        model,
        sample,
        deaths,
        unnest(terms) as term,
        unnest(time_correlations) as correlation,
        unnest(time_p_values) as p_value
    from fits
)

-- Where every death falls at one time there is nothing to check.
select
    terms.cohort_id,
    terms.model,
    terms.sample,
    terms.term,
    terms.deaths,
    terms.correlation,
    power(terms.correlation, 2) as variance_explained,
    terms.p_value,
    cohorts.input_kind
from terms
inner join cohorts using (cohort_id)
where isfinite(terms.correlation) and isfinite(terms.p_value)
order by terms.cohort_id, terms.model, terms.sample, terms.term
