with terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

domain_prevalence as (
    select * from {{ ref('int_domain_prevalence') }}
),

variances as (
    select * from {{ ref('int_prevalence_variances') }}
),

t_quantiles as (
    select * from {{ ref('int_t_quantiles') }}
),

samples as (
    select * from {{ ref('samples') }}
),

by_draw as (
    select
        terms.estimate_id,
        domain_prevalence.bmi_at_least,
        domain_prevalence.draw,
        fsum(terms.age_weight * domain_prevalence.prevalence)
        / fsum(terms.age_weight) as prevalence
    from terms
    inner join domain_prevalence on terms.domain_id = domain_prevalence.domain_id
    group by terms.estimate_id, domain_prevalence.bmi_at_least, domain_prevalence.draw
),

estimates as (
    select
        estimate_id,
        bmi_at_least,
        {{ estimate('prevalence') }} as prevalence,
        stddev_samp(prevalence order by draw) filter (where draw > 0) as spread_of_draws
    from by_draw
    group by estimate_id, bmi_at_least
),

described as (
    select
        estimate_id,
        survey_id,
        subgroup,
        bmi_measure,
        sex,
        age_start,
        age_end,
        is_age_standardized,
        sum(respondents)::bigint as respondents
    from terms
    group by all
),

-- Respondents give a linearised error and Student's t; a published table, its draws and a normal.
with_errors as (
    select
        described.*,
        estimates.bmi_at_least,
        estimates.prevalence,
        variances.degrees_of_freedom,
        samples.input_kind,
        samples.is_borrowed,
        case
            when samples.has_sampling_error
                then coalesce(variances.standard_error, estimates.spread_of_draws)
        end as standard_error,
        coalesce(t_quantiles.t_quantile, 1.959963984540054) as quantile
    from described
    inner join estimates using (estimate_id)
    inner join samples using (survey_id, subgroup, bmi_measure)
    left join variances using (estimate_id, bmi_at_least)
    left join t_quantiles using (degrees_of_freedom)
),

judged as (
    select
        *,
        case
            when standard_error is null then 'no sampling error is known'
            when prevalence in (0, 1) then 'prevalence is 0 or 1'
            when degrees_of_freedom = 0 then 'no degrees of freedom'
        end as no_interval_reason
    from with_errors
)

select
    survey_id,
    subgroup,
    bmi_measure,
    sex,
    age_start,
    is_age_standardized,
    bmi_at_least,
    age_end,
    respondents,
    standard_error,
    prevalence,
    case
        when no_interval_reason is null
            then {{ logit_limit('prevalence', 'standard_error', '-quantile') }}
    end as lower_95,
    case
        when no_interval_reason is null
            then {{ logit_limit('prevalence', 'standard_error', 'quantile') }}
    end as upper_95,
    degrees_of_freedom,
    no_interval_reason,
    input_kind,
    is_borrowed
from judged
order by estimate_id, bmi_at_least
