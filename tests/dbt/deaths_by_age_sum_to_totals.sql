select
    totals.survey_id,
    totals.risk_set
from {{ ref('attributable_death_totals') }} as totals
left join {{ ref('attributable_deaths') }} as by_age
    using ({{ key_columns('result') }})
group by
    {{ key_columns('result', 'totals') }},
    totals.attributable_deaths
having abs(coalesce(sum(by_age.attributable_deaths), 0) - totals.attributable_deaths) > 1e-4
