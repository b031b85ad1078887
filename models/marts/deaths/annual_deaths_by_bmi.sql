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
    {{ limits('deaths.', marks='studies.marks') }},
    {{ mark_columns('studies.marks', without=['is_mortality_borrowed', 'is_mortality_projected']) }}
from deaths
inner join studies using (study_id, risk_set)
order by deaths.study_id, deaths.risk_set, deaths.bmi_from nulls first, deaths.bmi_below
