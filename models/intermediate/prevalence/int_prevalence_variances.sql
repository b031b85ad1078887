with cells as (
    select * from {{ ref('int_domain_cells') }}
    where replicate = 0
),

terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

domain_prevalence as (
    select * from {{ ref('int_domain_prevalence') }}
),

-- Dividing by the same sum makes a prevalence exactly 1 when it is so in every domain.
pooled as (
    select
        terms.*,
        domain_prevalence.bmi_at_least,
        domain_prevalence.first_bin,
        sum(terms.weight * domain_prevalence.prevalence) over same_term
        / sum(terms.weight) over same_term as prevalence
    from terms
    inner join domain_prevalence on terms.domain_id = domain_prevalence.domain_id
    window same_term as (partition by terms.estimate_id, terms.term, domain_prevalence.bmi_at_least)
),

term_variances as (
    select
        estimate_id,
        bmi_at_least,
        any_value(age_weight * age_weight * prevalence * (1 - prevalence)) / sum(respondents)
            as variance
    from pooled
    group by estimate_id, bmi_at_least, term
),

-- What a design effect compares with: a simple random sample of each term's respondents.
simple_errors as (
    select
        estimate_id,
        bmi_at_least,
        sqrt(greatest(fsum(variance), 0)) as simple_error
    from term_variances
    group by estimate_id, bmi_at_least
),

-- A respondent of weight w adds w * score to the linearised estimate: score = s (y - p) / W,
-- with s the term's standard share, p its prevalence and W its sum of weights.
scored as (
    select
        cells.*,
        pooled.estimate_id,
        pooled.bmi_at_least,
        pooled.age_weight / pooled.term_weight * (
            (cells.bmi_bin >= pooled.first_bin)::integer - pooled.prevalence
        ) as score
    from cells
    inner join pooled on cells.domain_id = pooled.domain_id
),

-- Without PSUs every respondent is a unit, and the cells' squared weights give the squares.
by_psu as (
    select
        estimate_id,
        bmi_at_least,
        stratum,
        units,
        is_single_psu_adjusted,
        any_value(sampled_fraction) as sampled_fraction,
        fsum(score * weight) as total,
        case
            when psu is null then fsum(score * score * squared_weight)
            else power(fsum(score * weight), 2)
        end as squares,
        case when psu is null then sum(respondents) else 1 end as units_in_domain
    from scored
    group by estimate_id, bmi_at_least, stratum, psu, units, is_single_psu_adjusted
),

-- Units with nobody in the domain add nothing to the sums, but count in `units`.
by_stratum as (
    select
        estimate_id,
        bmi_at_least,
        case
            when units > 1 then (units * fsum(squares) - power(fsum(total), 2)) / (units - 1)
            when is_single_psu_adjusted then fsum(squares)
            else 0
        end * (1 - any_value(sampled_fraction)) as variance,
        sum(units_in_domain) - 1 as degrees_of_freedom
    from by_psu
    group by estimate_id, bmi_at_least, stratum, units, is_single_psu_adjusted
)

select
    estimate_id,
    bmi_at_least,
    sqrt(greatest(fsum(by_stratum.variance), 0)) as standard_error,
    sum(by_stratum.degrees_of_freedom)::bigint as degrees_of_freedom,
    any_value(simple_errors.simple_error) as simple_error
from by_stratum
inner join simple_errors using (estimate_id, bmi_at_least)
group by estimate_id, bmi_at_least
