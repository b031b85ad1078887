with best as (
    select * from {{ ref('int_best_samples') }}
),

results as (
    select * from {{ ref('int_results') }}
),

years as (
    select * from {{ ref('int_years_lost_draws') }}
),

burden as (
    select * from {{ ref('int_burden') }}
    where age_start is null
),

totals as (
    select * from {{ ref('int_death_totals') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
    where is_headline or not is_variant
),

prevalence as (
    select * from {{ ref('int_prevalence') }}
    where mart = 'prevalence' and is_age_standardized and bmi_at_least = 30
),

candidates as (
    select
        results.*,
        risk_sets.is_headline,
        burden.attributable_deaths
    from results
    semi join best using ({{ key_columns('sample') }}, year)
    inner join risk_sets using (risk_set)
    left join totals using ({{ key_columns('result') }}, sex)
    left join burden on totals.total_id = burden.total_id and results.sex = burden.sex
    where results.age = (select min(ages.age) from {{ source('raw', 'life_expectancy_ages') }} as ages)
),

ranges as (
    select
        candidates.*,
        years.years_lost,
        min(years.years_lost) over peers as years_lost_lowest,
        max(years.years_lost) over peers as years_lost_highest,
        min(candidates.attributable_deaths[1]) over peers as attributable_deaths_lowest,
        max(candidates.attributable_deaths[1]) over peers as attributable_deaths_highest,
        count(*) over peers as risk_sets_in_range
    from candidates
    inner join years using (result_id)
    where years.draw = 0
    window peers as (partition by candidates.population, candidates.year, candidates.sex)
    qualify candidates.is_headline
),

spreads as (
    select
        years.result_id,
        {{ percentile_limits('years.years_lost') }} as limits
    from years
    semi join ranges using (result_id)
    group by years.result_id
)

select
    ranges.population,
    ranges.year,
    ranges.sex,
    ranges.survey_id,
    ranges.bmi_measure,
    ranges.age,
    ranges.risk_set,
    ranges.life_expectancy,
    ranges.years_lost,
    {{ interval_columns('spreads.limits', 'ranges.interval_includes', 'years_lost_') }},
    {{ figure_columns('ranges', ['attributable_deaths'], 'ranges.interval_includes') }},
    prevalence.prevalence as obesity_prevalence,
    ranges.years_lost_lowest,
    ranges.years_lost_highest,
    ranges.attributable_deaths_lowest,
    ranges.attributable_deaths_highest,
    ranges.risk_sets_in_range,
    {{ mortality_label_columns('ranges') }},
    {{ caution_columns('ranges') }}
from ranges
inner join spreads using (result_id)
left join prevalence using ({{ key_columns('sample') }}, sex)
order by ranges.population, ranges.year, ranges.sex
