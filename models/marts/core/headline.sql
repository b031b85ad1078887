with estimates as (
    select * from {{ ref('int_estimates') }}
    where
        subgroup = 'all' and scenario_id is null and level = 'all' and age_start is null
        and cause = 'all causes' and factor = 'bmi'
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

prevalence as (
    select * from {{ ref('int_prevalence') }}
    where mart = 'prevalence' and is_age_standardized and bmi_at_least = 30
),

years as (
    select * from estimates
    where is_headline and measure = 'years_lost'
),

-- Other risk sets may give a range of deaths although the headline set gives no count.
deaths as (
    select
        {{ key_columns('sample') }},
        year,
        sex,
        {% for column in ['estimate', 'estimate_lower_95', 'estimate_upper_95', 'marks'] %}
            any_value({{ column }}) filter (where is_headline) as {{ column }},
        {% endfor %}
        min(lowest) as lowest,
        max(highest) as highest
    from estimates
    where measure = 'attributable_deaths'
    group by {{ key_columns('sample') }}, year, sex
)

select
    years.population,
    years.year,
    years.sex,
    years.survey_id,
    years.bmi_measure,
    years.age,
    years.risk_set,
    life_tables.life_expectancy,
    {{ figure('years.estimate', 'years_lost') }},
    {{ figure('deaths.estimate', 'attributable_deaths') }},
    prevalence.prevalence as obesity_prevalence,
    years.lowest as years_lost_lowest,
    years.highest as years_lost_highest,
    deaths.lowest as attributable_deaths_lowest,
    deaths.highest as attributable_deaths_highest,
    years.risk_sets_in_range,
    {{ mark_columns('years.marks') }},
    {{ marks_as_text('list_concat(years.marks, deaths.marks)') }} as marks
from years
inner join life_tables using (period_id, sex, age)
left join deaths using ({{ key_columns('sample') }}, year, sex)
left join prevalence using ({{ key_columns('sample') }}, sex)
order by years.population, years.year, years.sex
