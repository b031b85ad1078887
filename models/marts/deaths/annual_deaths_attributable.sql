with deaths as (
    select * from {{ ref('int_annual_deaths') }}
    where is_total
),

studies as (
    select * from {{ ref('int_annual_death_studies') }}
)

select
    studies.study_id,
    studies.risk_set,
    studies.bmi_measure,
    studies.year,
    studies.adults,
    studies.total_deaths,
    deaths.reference_hazard,
    studies.age_specific_deaths,
    deaths.attributable_deaths,
    {{ limits('deaths.', marks='studies.marks') }},
    {{ mark_columns('studies.marks', without=['is_mortality_borrowed', 'is_mortality_projected']) }}
from studies
inner join deaths using (study_id, risk_set)
order by studies.study_id, studies.risk_set
