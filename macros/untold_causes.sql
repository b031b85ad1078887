{# The `rows` by cause, plus a row with no figures for each cause that the source does not list
   separately. Such a cause's deaths are counted under `other` or under a broader cause. A broader
   cause that was not needed gets no row. `keys` are the columns that, with the result's key,
   identify one total. #}
{% macro with_untold_causes(rows, keys) -%}
    {%- set keys = key_columns('result').split(', ') + keys -%}
    {%- set kept = ['total_id', 'population', 'survey_year', 'causes_years', 'marks', 'grouping'] -%}
    select * from {{ rows }}

    union all by name

    select
        {%- for column in keys + kept %}
            rest.{{ column }},
        {%- endfor %}
        set_causes.cause,
        set_causes.risks_of is not null as has_risks
    from {{ rows }} as rest
    inner join {{ source('raw', 'set_causes') }} as set_causes using (risk_set)
    anti join {{ rows }} as told
        on
            {%- for column in keys %}
                rest.{{ column }} = told.{{ column }} and
            {%- endfor %}
            set_causes.cause = told.cause
    where
        rest.cause = 'other'
        and (
            coalesce(set_causes.risks_of, set_causes.cause) = set_causes.cause
            or set_causes.cause = 'covid-19'
        )
{%- endmacro %}
