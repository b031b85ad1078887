with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

fractions as (
    select * from {{ ref('int_fractions') }}
    where schedule_id is not null
),

single as (
    select * from {{ source('raw', 'surveys') }}
    where series_id is null
),

-- A survey enters once: whole, with its best measure of BMI and its latest year of mortality.
-- Those of a series do not.
chosen as (
    select *
    from death_groups
    where
        subgroup = 'all' and is_total_whole
        and survey_id in (select single.survey_id from single)
    qualify rank() over (
        partition by survey_id
        order by {{ measure_rank('bmi_measure') }}, year desc
    ) = 1
)

select
    chosen.survey_id as study_id,
    chosen.risk_set,
    fractions.domain_id,
    fractions.schedule_id,
    chosen.bmi_measure,
    chosen.year,
    chosen.exposure,
    sum(chosen.exposure) over whole as adults,
    sum(chosen.deaths) over whole as total_deaths
from chosen
inner join fractions on chosen.fraction_id = fractions.fraction_id
window
    whole as (
        partition by chosen.total_id order by chosen.fraction_id
        rows between unbounded preceding and unbounded following
    )
qualify total_deaths < adults
