{% set z = 1.959963984540054 %}

with readings as (
    select
        *,
        sqrt(power(standard_error, 2) + power(prevalence_error, 2)) as fraction_error
    from {{ ref('int_age_varying_readings') }}
),

sample_groups as (
    select * from {{ ref('int_age_varying_groups') }}
),

-- Limits are symmetric in the logit of a prevalence, the log of a ratio, and log(1 - fraction).
limited as (
    select
        *{% for name, sign in [('lower_95', -1), ('upper_95', 1)] %},
            case quantity
                when 'prevalence' then {{ logit_limit('estimate', 'standard_error', sign * z) }}
                when 'hazard_ratio'
                    then estimate * exp(least({{ sign * z }} * standard_error / estimate, 200))
                else
                    1 - (1 - estimate)
                    * exp(least({{ -sign * z }} * fraction_error / (1 - estimate), 200))
            end as {{ name }}
        {% endfor %}
    from readings
),

judged as (
    select
        *,
        case
            when has_few_deaths then 'few deaths'
            when is_unfollowed then 'nobody was followed from that age at survey'
            when is_unsurveyed then 'birth cohort not surveyed at that age'
            when quantity = 'hazard_ratio' and upper_95 > 4 * lower_95 then 'wide interval'
            when quantity <> 'hazard_ratio' and upper_95 - lower_95 > 0.2 then 'wide interval'
        end as caution
    from limited
)

select
    sample_groups.cohort_id,
    sample_groups.race,
    sample_groups.sex,
    judged.* exclude (
        prevalence_error, fraction_error, is_unfollowed, has_few_deaths, is_unsurveyed
    ),
    judged.survey_age in ('any', sample_groups.survey_age) as is_chosen,
    judged.caution is null as is_reliable,
    sample_groups.standard_year,
    list_sum(sample_groups.standard_deaths) as standard_deaths,
    sample_groups.is_mortality_borrowed,
    sample_groups.input_kind,
    sample_groups.bmi_measure
from judged
inner join sample_groups using (group_id)
