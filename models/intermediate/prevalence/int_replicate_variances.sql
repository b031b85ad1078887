with surveys as (
    select * from {{ source('raw', 'surveys') }}
    where replicate_method is not null
),

cells as (
    select * from {{ ref('int_domain_cells') }}
),

terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

degrees as (
    select
        terms.estimate_id,
        min(samples.degrees_of_freedom) as degrees_of_freedom
    from terms
    inner join {{ ref('int_replicate_degrees') }} as samples using ({{ key_columns('sample') }})
    group by terms.estimate_id
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
    where is_prevalence_cut
),

by_domain as (
    select
        cells.domain_id,
        cells.replicate,
        bins.bmi_from as bmi_at_least,
        fsum(case when cells.bmi_bin >= bins.bmi_bin then cells.weight else 0 end) as weight_above,
        fsum(cells.weight) as weight
    from cells
    semi join surveys using (survey_id)
    cross join bins
    group by cells.domain_id, cells.replicate, bins.bmi_from
),

by_term as (
    select
        terms.survey_id,
        terms.estimate_id,
        by_domain.bmi_at_least,
        by_domain.replicate,
        terms.age_weight * fsum(by_domain.weight_above) / nullif(fsum(by_domain.weight), 0) as part,
        sum(terms.respondents) as respondents
    from terms
    inner join by_domain on terms.domain_id = by_domain.domain_id
    group by
        terms.survey_id,
        terms.estimate_id,
        by_domain.bmi_at_least,
        by_domain.replicate,
        terms.term,
        terms.age_weight
),

-- A replicate with nobody in some term has no estimate, and is left out as in R.
by_replicate as (
    select
        survey_id,
        estimate_id,
        bmi_at_least,
        replicate,
        sum(respondents) as respondents,
        fsum(part) - first_value(fsum(part)) over (
            partition by estimate_id, bmi_at_least order by replicate
        ) as deviation
    from by_term
    group by survey_id, estimate_id, bmi_at_least, replicate
    having count(part) = count(*)
)

select
    by_replicate.estimate_id,
    by_replicate.bmi_at_least,
    sqrt(coalesce(
        fsum(surveys.replicate_scales[by_replicate.replicate] * power(by_replicate.deviation, 2)), 0
    )) as standard_error,
    least(
        max(surveys.replicate_degrees_of_freedom),
        max(degrees.degrees_of_freedom),
        max(by_replicate.respondents) - 1
    )::bigint as degrees_of_freedom
from by_replicate
inner join surveys on by_replicate.survey_id = surveys.survey_id
left join degrees on by_replicate.estimate_id = degrees.estimate_id
group by by_replicate.estimate_id, by_replicate.bmi_at_least
