with contrasts as (
    select * from {{ ref('int_contrasts') }}
),

results as (
    select * from {{ ref('int_results') }}
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
),

pairs as (
    select
        own.result_id as own_id,
        baseline.result_id as baseline_id,
        {{ key_columns('sample', 'own') }},
        contrasts.baseline_survey_id,
        contrasts.baseline_subgroup,
        own.year,
        own.risk_set,
        own.sex,
        own.age,
        own.population,
        own.survey_year,
        baseline.year as baseline_year,
        own.life_expectancy - baseline.life_expectancy as life_expectancy_difference,
        least(own.fewest_respondents, baseline.fewest_respondents) as fewest_respondents,
        {{ paired_label_columns('own', 'baseline') }}
    from contrasts
    inner join results as own using ({{ key_columns('sample') }})
    inner join results as baseline
        on
            contrasts.baseline_survey_id = baseline.survey_id
            and contrasts.baseline_subgroup = baseline.subgroup
            and own.bmi_measure = baseline.bmi_measure
            and own.risk_set = baseline.risk_set
            and own.sex = baseline.sex
            and own.age = baseline.age
    qualify {{ is_paired_year(
        'own.year',
        'baseline.year',
        key_columns('sample', 'own') ~ ', baseline.survey_id, baseline.subgroup,
        own.risk_set, own.sex, own.age'
    ) }}
),

sides as (
    select
        draws.result_id as side_id,
        {{ estimate('draws.years_lost') }} as years_lost,
        list(draws.years_lost order by draws.draw) filter (where draws.draw > 0) as draws
    from draws
    where
        draws.result_id in (
            select pairs.own_id from pairs
            union distinct
            select pairs.baseline_id from pairs
        )
    group by draws.result_id
),

limited as (
    {{ with_limits_of_difference('pairs', 'sides') }}
),

subtracted as (
    select
        limited.*,
        own.years_lost,
        baseline.years_lost as baseline_years_lost,
        {{ errors_in_words('limited.{}') }} as interval_includes
    from limited
    inner join sides as own on limited.own_id = own.side_id
    inner join sides as baseline on limited.baseline_id = baseline.side_id
)

select
    {{ key_columns('sample', 'subtracted') }},
    subtracted.baseline_survey_id,
    subtracted.baseline_subgroup,
    subtracted.year,
    subtracted.risk_set,
    subtracted.sex,
    subtracted.age,
    subtracted.baseline_year,
    subtracted.life_expectancy_difference,
    subtracted.years_lost,
    subtracted.baseline_years_lost,
    subtracted.years_lost - subtracted.baseline_years_lost as years_lost_difference,
    {{ interval_columns('subtracted.limits', 'subtracted.interval_includes') }},
    {{ mortality_label_columns('subtracted') }},
    subtracted.fewest_respondents,
    {{ caution_columns('subtracted') }},
    subtracted.population,
    subtracted.survey_year,
    {{ grouping_column('subtracted') }}
from subtracted
order by subtracted.own_id, subtracted.baseline_id
