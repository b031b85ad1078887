select
    totals.survey_id,
    totals.risk_set
from {{ ref('attributable_death_totals') }} as totals
left join {{ ref('attributable_deaths') }} as by_age
    using (survey_id, subgroup, bmi_measure, year, risk_set)
group by
    totals.survey_id,
    totals.subgroup,
    totals.bmi_measure,
    totals.year,
    totals.risk_set,
    totals.attributable_deaths
having abs(coalesce(sum(by_age.attributable_deaths), 0) - totals.attributable_deaths) > 1e-4
