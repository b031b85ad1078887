with deaths as (
    select * from {{ ref('int_annual_deaths') }}
    where not is_total
),

studies as (
    select * from {{ ref('int_annual_death_studies') }}
)

select
    deaths.study_id,
    deaths.risk_set,
    deaths.bmi_from,
    deaths.bmi_below,
    deaths.share,
    deaths.hazard_ratio,
    deaths.attributable_deaths,
    {{ interval_columns('[deaths.lower_95, deaths.upper_95]', 'studies.interval_includes') }},
    {{ label_columns('studies') }},
    studies.is_mortality_approximated,
    {{ caution_columns('studies') }}
from deaths
inner join studies using (study_id, risk_set)
order by deaths.study_id, deaths.risk_set, deaths.bmi_from nulls first, deaths.bmi_below
