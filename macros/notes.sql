{# The last select of a model of notes. Each of `checks` names a CTE that gives `subject` and
   `problem`, and may give `level` ('warning' if it does not) and `remedy`. A warning with a
   `check_name` (see ingest/mistakes.py) stops the build unless the study accepts that check. Any other
   column is passed on, so that a misspelt one fails in the mart `notes` and is not silently lost. #}
{% macro notes_from(checks) -%}
    select distinct * replace (coalesce(level, 'warning') as level)
    from (
        select
            null::varchar as subject,
            null::varchar as level,
            null::varchar as problem,
            null::varchar as remedy,
            null::varchar as check_name
        where false
        {% for check in checks %}
            union all by name
            select * from {{ check }}
        {% endfor %}
    )
{%- endmacro %}

{# A list of names as text for a message, in order and cut short. #}
{% macro some_names(names, most=10) -%}
    array_to_string(list_slice(list_sort({{ names }}), 1, {{ most }}), ', ')
    || case when len({{ names }}) > {{ most }} then ' and others' else '' end
{%- endmacro %}
