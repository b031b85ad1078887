select
    totals.scenario_id,
    totals.survey_id
from {{ ref('scenario_appraisals') }} as totals
left join {{ ref('scenario_years') }} as years using (scenario_id, {{ key_columns('result') }})
group by totals.scenario_id, {{ key_columns('result', 'totals') }}
having list_bool_or([
    {% for column in [
        'deaths_averted', 'life_years_gained', 'healthy_years_gained', 'cases_averted',
        'costs_saved', 'people_reached', 'cost',
    ] %}
        abs(coalesce(sum(years.{{ column }}), 0) - max(totals.{{ column }}))
        > 1e-9 * (1 + coalesce(sum(abs(years.{{ column }})), 0)){{ ',' if not loop.last }}
    {% endfor %}
])
