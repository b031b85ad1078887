with pairs as (
    select * from {{ ref('int_contrast_pairs') }}
),

differences as (
    select * from {{ ref('int_differences') }}
    where scenario_id is null
),

years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null
)

select
    {{ key_columns('sample', 'subject') }},
    baseline.survey_id as baseline_survey_id,
    baseline.subgroup as baseline_subgroup,
    subject.year,
    subject.risk_set,
    subject.sex,
    subject.age,
    baseline.year as baseline_year,
    subject.life_expectancy - baseline.life_expectancy as life_expectancy_difference,
    subject.years_lost,
    baseline.years_lost as baseline_years_lost,
    {{ figure('differences.difference', 'years_lost_difference', '', marks='pairs.marks') }},
    {{ mark_columns('pairs.marks', without=['is_reliable', 'is_risk_extended']) }},
    least(subject.fewest_respondents, baseline.fewest_respondents) as fewest_respondents,
    {{ mark_columns('pairs.marks', only=['is_reliable', 'is_risk_extended']) }},
    subject.population,
    subject.survey_year,
    subject.grouping
from pairs
inner join differences using (total_id, baseline_total_id)
inner join years_lost as subject on pairs.total_id = subject.total_id
inner join years_lost as baseline on pairs.baseline_total_id = baseline.total_id
order by pairs.total_id, pairs.baseline_total_id
