with years as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is not null
),

deaths as (
    select * from {{ ref('int_burden') }}
)

select
    years.scenario_id,
    {{ key_columns('result', 'years') }},
    years.sex,
    years.age,
    years.population,
    years.life_expectancy,
    {{ figure('deaths.attributable_deaths', 'deaths_averted') }},
    {{ figure('years.years_lost', 'years_gained', prefix='') }},
    {{ mark_columns('years.marks') }},
    years.survey_year,
    deaths.share_of_deaths,
    {{ averted_columns('deaths.') }},
    years.grouping
from years
left join deaths using (scenario_id, result_id, sex)
order by years.scenario_id, years.total_id
