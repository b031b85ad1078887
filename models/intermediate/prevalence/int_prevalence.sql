with errors as (
    select * from {{ ref('int_prevalence_errors') }}
),

quantiles as (
    select * from {{ ref('int_prevalence_quantiles') }}
),

-- Limits use Student's t for respondents, and the normal distribution for a published table.
described as (
    select
        errors.*,
        quantiles.effective_sample_size,
        quantiles.korn_graubard_lower_95,
        quantiles.korn_graubard_upper_95,
        quantiles.korn_graubard_upper_95 - quantiles.korn_graubard_lower_95 as width,
        coalesce(quantiles.t_quantile, 1.959963984540054) as quantile,
        -- The correction's error is not estimated from the sample, so it takes the normal quantile.
        sqrt(
            power(errors.standard_error, 2)
            + coalesce(power(quantiles.error_of_correction * 1.959963984540054 / quantile, 2), 0)
        ) as whole_error,
        case
            when errors.standard_error is null then 'no sampling error is known'
            when errors.prevalence in (0, 1) then 'prevalence is 0 or 1'
            when errors.degrees_of_freedom = 0 then 'no degrees of freedom'
        end as no_interval_reason
    from errors
    left join quantiles using (estimate_id, bmi_at_least)
),

-- NCHS's presentation standards for proportions (Parker et al. 2017).
judged as (
    select
        *,
        case
            when respondents is null then null
            when standard_error is null then 'review: no sampling error is known'
            when effective_sample_size < 30 then 'suppress: effective sample size under 30'
            when width is null then 'suppress: no degrees of freedom'
            when width >= 0.3 then 'suppress: interval 30 points wide or more'
            when width > 0.05 and width > 1.3 * prevalence
                then 'suppress: interval wider than 130% of the prevalence'
            when prevalence in (0, 1) then 'review: prevalence is 0 or 1'
            when degrees_of_freedom < 8 then 'review: under 8 degrees of freedom'
        end as unreliable_reason
    from described
)

select
    * exclude (width, quantile, simple_error, correction_error, whole_error),  -- noqa: AM04
    case
        when no_interval_reason is null
            then {{ logit_limit('prevalence', 'whole_error', '-quantile') }}
    end as lower_95,
    case
        when no_interval_reason is null
            then {{ logit_limit('prevalence', 'whole_error', 'quantile') }}
    end as upper_95,
    case when respondents is not null then unreliable_reason is null end as is_reliable
from judged
