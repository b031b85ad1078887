with results as (
    select * from {{ ref('int_results') }}
    where subgroup = 'all'
),

spans as (
    select * from {{ ref('int_spans') }}
    where age is not null
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
)

select
    results.population,
    results.year,
    {{ key_columns('sample', 'results') }}
from results
semi join spans using (result_id)
inner join surveys using (survey_id)
inner join risk_sets using (risk_set)
qualify row_number() over (
    partition by results.population, results.year
    order by
        risk_sets.is_headline desc,
        risk_sets.is_fallback desc,
        surveys.is_reference desc,
        surveys.position asc,
        abs(surveys.survey_year - results.year) asc,
        {{ measure_rank('results.bmi_measure') }}
) = 1
