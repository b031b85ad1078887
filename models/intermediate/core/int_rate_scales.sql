with fractions as (
    select * from {{ ref('int_fractions') }}
    union all by name
    select * from {{ ref('int_factor_fractions') }}
),

samples as (
    select distinct
        survey_id,
        subgroup,
        population,
        grouping
    from {{ ref('int_samples') }}
),

domains as (
    select * from {{ ref('int_all_domains') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
    union all by name
    select * from {{ ref('int_factor_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
    union all by name
    select
        *,
        category_risks as risks
    from {{ ref('int_factor_risk_draws') }}
),

-- Borrowed rates are those of the whole survey, or else of the subgroups that share a population.
borrowers as (
    select
        samples.survey_id,
        samples.subgroup,
        samples.population,
        if(samples.population = whole.population, 'all', samples.grouping) as lending_grouping
    from samples
    inner join samples as whole using (survey_id)
    semi join periods
        on
            samples.survey_id = periods.survey_id
            and samples.subgroup = periods.subgroup
            and periods.is_mortality_borrowed
    where samples.subgroup <> 'all' and whole.subgroup = 'all'
),

mean_risks as materialized (
    select
        fractions.fraction_id,
        {{ key_columns('sample', 'fractions') }},
        fractions.schedule_id,
        fractions.sex,
        fractions.age_start,
        samples.population,
        samples.grouping,
        share_draws.draw,
        domains.last_weight * share_draws.relative_size as weight,
        list_dot_product(share_draws.shares, risk_draws.risks) as mean_risk
    from fractions
    inner join samples using (survey_id, subgroup)
    inner join domains on fractions.domain_id = domains.domain_id
    inner join share_draws on fractions.domain_id = share_draws.domain_id
    inner join risk_draws
        on fractions.schedule_id = risk_draws.schedule_id and share_draws.draw = risk_draws.draw
    where fractions.survey_id in (select borrowers.survey_id from borrowers)
),

lenders as (
    select
        survey_id,
        bmi_measure,
        population,
        grouping as lending_grouping,
        schedule_id,
        sex,
        age_start,
        draw,
        fsum(weight * mean_risk) / fsum(weight) as mean_risk
    from mean_risks
    group by all
)

-- A death rate is the rate at the reference BMI times the mean relative risk. We assume that all
-- subgroups have the same rate at the reference BMI, so their deaths, and their attributable
-- deaths, add up to those of the whole survey.
select
    mean_risks.fraction_id,
    mean_risks.draw,
    mean_risks.mean_risk / lenders.mean_risk as rate_scale
from mean_risks
inner join borrowers using (survey_id, subgroup, population)
inner join lenders
    using (survey_id, bmi_measure, population, lending_grouping, schedule_id, sex, age_start, draw)
