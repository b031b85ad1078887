with terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

domain_prevalence as (
    select * from {{ ref('int_domain_prevalence') }}
)

select
    terms.estimate_id,
    domain_prevalence.bmi_at_least,
    least(fsum(terms.share * domain_prevalence.prevalence) / fsum(terms.share), 1) as prevalence
from terms
inner join domain_prevalence on terms.domain_id = domain_prevalence.domain_id
group by terms.estimate_id, domain_prevalence.bmi_at_least
