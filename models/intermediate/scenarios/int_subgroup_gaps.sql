with subgroups as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null and subgroup <> 'all'
),

-- Subgroups that share death rates differ only by their BMI, so they are compared in years lost.
measured as (
    select
        *,
        bool_or(list_contains(marks, 'mortality_borrowed')) over (
            partition by survey_id, grouping, bmi_measure, year, risk_set, sex, age
        ) as is_of_years_lost,
        if(is_of_years_lost, -years_lost, life_expectancy) as standing
    from subgroups
)

select
    total_id,
    first_value(total_id) over best_first as best_total_id,
    if(is_of_years_lost, 'years lost', 'life expectancy') as gap_in,
    first_value(standing) over best_first - standing as gap_years
from measured
window
    best_first as (
        partition by survey_id, grouping, bmi_measure, year, risk_set, sex, age
        order by standing desc, total_id asc
    )
qualify total_id <> best_total_id
