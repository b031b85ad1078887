with sets as (
    select * from {{ source('raw', 'factor_sets') }}
),

factors as (
    select * from {{ source('raw', 'factors') }}
),

published as (
    select * from {{ source('raw', 'factor_risks') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

bmi_categories as (
    select * from {{ ref('int_risk_categories') }}
),

fits as (
    select
        *,
        list_position(terms, 'smoking_former') as former,
        list_position(terms, 'smoking_current') as current_,
        sqrt(interval_covariance[(former - 1) * len(terms) + former]) as former_error,
        sqrt(interval_covariance[(current_ - 1) * len(terms) + current_]) as current_error
    from {{ ref('int_cohort_fits') }}
    where model = 'cox' and is_main_sample and former > 0 and current_ > 0
),

fitted_logs as (
    select
        *,
        unnest(['never', 'former', 'current']) as level,
        unnest([0, estimates[former], estimates[current_]]) as log_risk,
        unnest([null, former_error, current_error]) as log_error
    from fits
),

-- A cohort's set is the terms for smoking in its Cox model of BMI.
fitted as (
    select
        sets.risk_set,
        sexes.sex,
        sets.first_age as age_start,
        fitted_logs.level,
        exp(fitted_logs.log_risk) as relative_risk,
        exp(fitted_logs.log_risk - 1.959964 * fitted_logs.log_error) as lower_95,
        exp(fitted_logs.log_risk + 1.959964 * fitted_logs.log_error) as upper_95,
        greatest(
            fitted_logs.interval_covariance[
                (fitted_logs.former - 1) * len(fitted_logs.terms) + fitted_logs.current_
            ] / (fitted_logs.former_error * fitted_logs.current_error),
            0
        ) as correlation,
        'A Cox model fitted to ' || cohorts.source as citation,
        {{ marks_where({
            'simulated': "cohorts.input_kind = 'simulated'",
            'unreliable': 'not fitted_logs.is_reliable',
        }) }} as marks
    from sets
    inner join fitted_logs using (cohort_id)
    inner join cohorts using (cohort_id)
    cross join unnest(['female', 'male']) as sexes (sex)
),

given as (
    select * from published
    union all by name
    select * from fitted
),

-- Under a set's first age, every level has a risk of 1.
young as (
    select distinct
        given.risk_set,
        given.cause,
        given.sex,
        sets.first_age as age_end,
        given.level,
        1 as relative_risk,
        given.citation,
        true as is_under_first_age
    from given
    inner join sets using (risk_set)
    where sets.first_age is not null
),

risks as (
    select * from given
    union all by name
    select * from young
)

select
    (
        dense_rank() over (order by risks.risk_set, risks.cause, risks.sex, risks.age_start)
        + (select coalesce(max(bmi_categories.schedule_id), 0) from bmi_categories)
    )::integer as schedule_id,
    list_position(factors.levels, risks.level)::integer as level_number,
    sets.factor,
    risks.risk_set,
    risks.cause,
    risks.sex,
    risks.age_start,
    risks.age_end,
    risks.level,
    risks.relative_risk,
    risks.lower_95,
    risks.upper_95,
    -- If the reference has an interval too, the intervals are floated and their errors independent.
    coalesce(risks.correlation, if(
        bool_and(coalesce(risks.lower_95 < risks.upper_95, false)) over (
            partition by risks.risk_set, risks.cause, risks.sex, risks.age_start
        ),
        0,
        study.risk_correlation
    )) as correlation,
    risks.citation,
    risks.is_under_first_age is true as is_under_first_age,
    list_concat(risks.marks, {{ marks_where({
        '_risk_error': 'risks.lower_95 < risks.upper_95 and study.draws > 0',
    }) }}) as marks
from risks
inner join sets using (risk_set)
inner join factors using (factor)
cross join study
