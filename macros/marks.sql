{# A mark says what a figure rests on, such as `borrowed` or `modelled`. Each input states its marks
   once, as a list, and a figure has all the marks of its parts. warehouse/data/marks.csv gives each
   mark's meaning. Names that start with an underscore travel in the same list, but are not
   published as marks: `_sampling_error` and similar names say which errors the draws carry, and
   `_reliability_checked` says that there were respondents to judge a figure's reliability by. #}

{# An input's marks, from a dict of each name and the SQL condition under which it holds. #}
{% macro marks_where(conditions) -%}
    list_distinct([
        {%- for mark, condition in conditions.items() %}
            case when {{ condition }} then '{{ mark }}' end{{ ',' if not loop.last }}
        {%- endfor %}
    ])
{%- endmacro %}

{# The union of the marks of many rows: in a grouped query, or else `over` a window. #}
{% macro marks_of_all(marks='marks', over=none) -%}
    list_distinct(flatten(list({{ marks }}){{ ' over ' ~ over if over }}))
{%- endmacro %}

{# The marks of a difference. Its reliability counts as checked only if that of both sides is. #}
{% macro marks_of_pair(one, other) -%}
    list_concat(
        {{ marks_without('list_concat(' ~ one ~ ', ' ~ other ~ ')', '_reliability_checked') }},
        list_intersect({{ one }}, {{ other }})
    )
{%- endmacro %}

{% macro marks_without(marks, unwanted) -%}
    array_filter({{ marks }}, lambda mark: mark <> '{{ unwanted }}')  -- noqa: RF02, RF03
{% endmacro %}

{# The published column `marks`: their names in order, between commas. #}
{% macro marks_as_text(marks) -%}
    array_to_string(list_sort(list_distinct(
        array_filter({{ marks }}, lambda mark: mark[1] <> '_')  -- noqa: RF02, RF03
    )), ',')
{%- endmacro %}

{% macro has_interval(marks) -%}
    list_has_any(
        {{ marks }},
        [
            '_sampling_error', '_borrowing_error', '_risk_error', '_source_error', '_death_error',
            '_effect_error', '_forecast_error', '_cost_error'
        ]
    )
{%- endmacro %}

{# One of the released columns that say what a row rests on. Any `is_<mark>` is true with its mark. #}
{% macro mark_column(marks, column) -%}
    {%- if column == 'input_kind' -%}
        case
            when list_contains({{ marks }}, 'simulated') then 'simulated'
            when list_contains({{ marks }}, 'published_table') then 'published_table'
            else 'microdata'
        end
    {%- elif column == 'is_reliable' -%}
        case
            when list_contains({{ marks }}, 'unreliable') then false
            when list_contains({{ marks }}, '_reliability_checked') then true
        end
    {%- elif column == 'interval_includes' -%}
        coalesce(nullif(regexp_replace(
            concat_ws(
                ', ',
                case when list_contains({{ marks }}, '_sampling_error') then 'sampling' end,
                case when list_contains({{ marks }}, '_borrowing_error') then 'borrowed detail' end,
                case when list_contains({{ marks }}, '_correction_error') then 'misreporting' end,
                case when list_contains({{ marks }}, '_risk_error') then 'risks' end,
                case when list_contains({{ marks }}, '_source_error') then 'disease rates' end,
                case when list_contains({{ marks }}, '_death_error') then 'deaths' end,
                case when list_contains({{ marks }}, '_effect_error') then 'effect' end,
                case when list_contains({{ marks }}, '_forecast_error') then 'forecast' end,
                case when list_contains({{ marks }}, '_cost_error') then 'costs' end
            ),
            ', ([^,]+)$',
            ' and \1'
        ), ''), 'nothing')
    {%- else -%}
        list_contains({{ marks }}, '{{ column[3:] }}')
    {%- endif %} as {{ column }}
{%- endmacro %}

{# Those columns in their released order. A table may have `only` some, or be `without` some. #}
{% macro mark_columns(marks, only=none, without=[]) -%}
    {%- for column in only or [
        'input_kind', 'is_borrowed', 'is_risk_approximated', 'interval_includes',
        'is_mortality_approximated', 'is_mortality_borrowed', 'is_mortality_projected',
        'is_reliable', 'is_risk_extended'
    ] if column not in without %}
        {{ mark_column(marks, column) }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
