with cells as (
    select * from {{ ref('int_domain_cells') }}
),

terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

domain_prevalence as (
    select * from {{ ref('int_domain_prevalence') }}
),

-- A respondent of weight w adds w * score to the linearised estimate: score = s (y - p) / W,
-- with s the age group's standard share, p its prevalence and W its sum of weights.
scored as (
    select
        cells.*,
        terms.estimate_id,
        domain_prevalence.bmi_at_least,
        terms.age_weight / terms.weight * (
            (cells.bmi_bin >= domain_prevalence.first_bin)::integer - domain_prevalence.prevalence
        ) as score
    from cells
    inner join terms on cells.domain_id = terms.domain_id
    inner join domain_prevalence on cells.domain_id = domain_prevalence.domain_id
    where domain_prevalence.draw = 0
),

-- Without PSUs every respondent is a unit, and the cells' squared weights give the squares.
by_psu as (
    select
        estimate_id,
        bmi_at_least,
        stratum,
        units,
        is_single_psu_adjusted,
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
        end as variance,
        sum(units_in_domain) - 1 as degrees_of_freedom
    from by_psu
    group by estimate_id, bmi_at_least, stratum, units, is_single_psu_adjusted
)

select
    estimate_id,
    bmi_at_least,
    sqrt(greatest(fsum(variance), 0)) as standard_error,
    sum(degrees_of_freedom)::bigint as degrees_of_freedom
from by_stratum
group by estimate_id, bmi_at_least
