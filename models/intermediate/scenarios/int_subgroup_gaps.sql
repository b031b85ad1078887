with results as (
    select * from {{ ref('int_results') }}
    where subgroup <> 'all'
),

estimates as (
    select * from {{ ref('int_years_lost_draws') }}
    where draw = 0
),

-- Subgroups that share death rates have one life expectancy, and differ only in years lost.
measured as (
    select
        results.*,
        subgroups.grouping,
        bool_or(results.is_mortality_borrowed) over peers as is_of_years_lost,
        if(is_of_years_lost, -estimates.years_lost, results.life_expectancy) as standing
    from results
    inner join estimates using (result_id)
    inner join {{ source('raw', 'subgroups') }} as subgroups using (survey_id, subgroup)
    window peers as (
        partition by
            results.survey_id, subgroups.grouping, results.bmi_measure, results.year,
            results.risk_set, results.sex, results.age
    )
)

select
    result_id,
    first_value(result_id) over best_first as best_result_id,
    if(is_of_years_lost, 'years lost', 'life expectancy') as gap_in,
    first_value(standing) over best_first - standing as gap_years
from measured
window
    best_first as (
        partition by survey_id, grouping, bmi_measure, year, risk_set, sex, age
        order by standing desc, result_id asc
    )
qualify result_id <> best_result_id
