with terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

estimates as (
    select * from {{ ref('int_prevalence_draws') }}
),

linearised as (
    select * from {{ ref('int_prevalence_variances') }}
),

replicated as (
    select * from {{ ref('int_replicate_variances') }}
),

samples as (
    select * from {{ ref('int_samples') }}
),

described as (
    select
        estimate_id,
        mart,
        {{ key_columns('sample') }},
        sex,
        age_start,
        age_end,
        is_age_standardized,
        sum(respondents)::bigint as respondents
    from terms
    group by all
)

select
    described.*,
    estimates.bmi_at_least,
    estimates.draws[1] as prevalence,
    case
        when samples.has_sampling_error
            then coalesce(
                replicated.standard_error,
                linearised.standard_error,
                list_stddev_samp(list_slice(estimates.draws, 2, -1))
            )
    end as standard_error,
    coalesce(replicated.degrees_of_freedom, linearised.degrees_of_freedom) as degrees_of_freedom,
    linearised.simple_error,
    samples.input_kind,
    samples.is_borrowed
from described
inner join estimates using (estimate_id)
inner join samples using ({{ key_columns('sample') }})
left join linearised using (estimate_id, bmi_at_least)
left join replicated using (estimate_id, bmi_at_least)
