{# To the nearest 1 / `per_unit`, with halves going up. DuckDB and Spark differ in `round`. #}
{% macro rounded(value, per_unit) -%}
    floor({{ value }} * {{ per_unit }} + 0.5) / {{ per_unit }}
{%- endmacro %}
