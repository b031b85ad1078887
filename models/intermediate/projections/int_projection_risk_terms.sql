with projections as (
    select * from {{ source('raw', 'projections') }}
),

fitted_terms as (
    select
        cohort_id,
        model,
        interval_covariance as covariance,
        len(terms) as width,
        unnest(terms) as term,
        unnest(estimates) as estimate,
        generate_subscripts(terms, 1) as term_index
    from {{ ref('int_cohort_fits') }}
    where is_main_sample and failure is null and model in ('B1', 'B2', 'B3')
),

-- A class in which nobody died has no term, and its risk must not pass for 1.
bmi_terms as (
    select * from fitted_terms
    where regexp_full_match(term, 'bmi25_(overweight|obese)|(age35:)?obese[12]')
    qualify count(*) over (partition by cohort_id, model) = if(model = 'B3', 4, 6)
)

select
    projections.projection_id,
    'paper' as source,
    risks.model,
    risks.term,
    risks.other_term,
    risks.estimate,
    risks.covariance
from projections
cross join {{ source('raw', 'projection_risks') }} as risks
where projections.risk_cohort_id is null

union all

select
    projections.projection_id,
    'cohort ' || terms.cohort_id as source,
    terms.model,
    terms.term,
    other.term as other_term,
    terms.estimate,
    terms.covariance[(terms.term_index - 1) * terms.width + other.term_index] as covariance
from projections
inner join bmi_terms as terms on projections.risk_cohort_id = terms.cohort_id
inner join bmi_terms as other on terms.cohort_id = other.cohort_id and terms.model = other.model
