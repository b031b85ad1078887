with years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null
),

best as (
    select * from {{ ref('int_best_samples') }}
),

-- Self-reports understate BMI, so populations that rely on them are ranked separately.
rankings as (
    select
        years_lost.total_id,
        dense_rank() over (
            order by
                years_lost.year, years_lost.risk_set, years_lost.sex, years_lost.age,
                years_lost.bmi_measure = 'self_reported'
        ) as ranking_id
    from years_lost
    semi join best using ({{ key_columns('sample') }}, year)
)

select
    *,
    count(*) over (partition by ranking_id) as populations
from rankings
qualify populations > 1
