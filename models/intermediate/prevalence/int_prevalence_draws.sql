with terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

domain_prevalence as (
    select * from {{ ref('int_domain_prevalence') }}
),

weighted as (
    select
        *,
        age_weight * coalesce(weight / term_weight, 1) as share
    from terms
),

by_draw as (
    select
        weighted.estimate_id,
        domain_prevalence.bmi_at_least,
        domain_prevalence.draw,
        least(fsum(weighted.share * domain_prevalence.prevalence) / fsum(weighted.share), 1)
            as prevalence
    from weighted
    inner join domain_prevalence on weighted.domain_id = domain_prevalence.domain_id
    where domain_prevalence.draw = 0 or weighted.mart = 'prevalence'
    group by weighted.estimate_id, domain_prevalence.bmi_at_least, domain_prevalence.draw
)

select
    estimate_id,
    bmi_at_least,
    list(prevalence order by draw) as draws
from by_draw
group by estimate_id, bmi_at_least
