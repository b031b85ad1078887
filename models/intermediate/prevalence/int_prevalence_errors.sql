with terms as (
    select * from {{ ref('int_prevalence_terms') }}
),

estimates as (
    select * from {{ ref('int_prevalence_estimates') }}
),

drawn as (
    select * from {{ ref('int_prevalence_spreads') }}
    where baseline_id is null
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

surveys as (
    select * from {{ source('raw', 'surveys') }}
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
    estimates.prevalence,
    case
        -- Within a class of BMI, only the draws include the error of the borrowed shape.
        when not list_contains(surveys.bmi_cuts, estimates.bmi_at_least) then drawn.standard_error
        when samples.has_sampling_error
            then
                coalesce(replicated.standard_error, linearised.standard_error, drawn.standard_error)
    end as standard_error,
    coalesce(replicated.degrees_of_freedom, linearised.degrees_of_freedom) as degrees_of_freedom,
    linearised.simple_error,
    samples.correction_error,
    samples.input_kind,
    samples.is_borrowed,
    samples.population,
    samples.survey_year
from described
inner join estimates using (estimate_id)
inner join samples using ({{ key_columns('sample') }})
inner join surveys using (survey_id)
left join linearised using (estimate_id, bmi_at_least)
left join replicated using (estimate_id, bmi_at_least)
left join drawn using (estimate_id, bmi_at_least)
