with policies as (
    select * from {{ source('raw', 'policies') }}
),

scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

results as (
    select * from {{ ref('int_results') }}
),

totals as (
    select * from {{ ref('int_totals') }}
    where sex = 'both' and age_start is null and cause = 'all causes'
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
)

-- In a series, a policy starts from the last observed year that is not after its `start_year`.
-- Failing that it takes a forecast year. If every year is after `start_year`, it takes the nearest,
-- and int_policy_notes reports the problem.
select
    policies.scenario_id,
    results.* exclude (marks),  -- noqa: AM04, RF02
    policies.start_year,
    policies.until,
    results.year <= policies.start_year and totals.total_id is not null as is_followed,
    list_concat(totals.marks, scenario_samples.marks) as marks
from policies
inner join scenario_samples using (scenario_id)
inner join results using ({{ key_columns('sample') }})
inner join surveys using (survey_id)
left join totals using (result_id)
qualify results.series_id is null or row_number() over (
    partition by
        policies.scenario_id, results.series_id, surveys.population, results.subgroup,
        results.bmi_measure, results.risk_set
    order by
        is_followed desc,
        results.year > policies.start_year asc,
        list_has_any(results.marks, ['forecast', 'mortality_projected']) asc,
        abs(results.year - policies.start_year) asc,
        abs(results.survey_year - policies.start_year) asc,
        results.survey_year asc
) = 1
