{# The deaths of each cause, from the relations figures, causes, totals and labels: for each sex, or
   for both together. #}
{% macro deaths_by_cause(by_sex) -%}
    select
        {{ key_columns('result', 'totals') }},
        {{ 'totals.sex,' if by_sex }}
        causes.cause,
        totals.population,
        labels.survey_year,
        causes.causes_years,
        causes.has_risks,
        causes.deaths,
        {{ figure_columns('figures', [
            'attributable_deaths', 'attributable_yll', 'premature_deaths', 'share_of_deaths'
        ], 'labels.interval_includes') }},
        {{ mortality_label_columns('labels') }},
        {{ caution_columns('totals') }},
        {{ grouping_column('totals') }}
    from figures
    inner join causes using (total_id, cause)
    inner join totals using (total_id)
    inner join labels using ({{ key_columns('result') }})
    where
        {% if by_sex -%}
            figures.sex = causes.sex and figures.sex = totals.sex
        {%- else -%}
            coalesce(figures.sex, causes.sex, totals.sex) is null
        {%- endif %}
    order by totals.total_id, totals.sex, causes.cause
{%- endmacro %}
