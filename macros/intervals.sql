{# The three columns of a figure: `source`, and its limits `source_lower_95` and `source_upper_95`.
   The estimate is called `name`, and the limits start with `prefix`, which is `name_` by default.

   Give the figure's `marks` if it comes straight from the draws. Its limits are then NULL where no
   error was drawn, since an interval of no width would claim certainty. #}
{% macro figure(source, name=none, prefix=none, marks=none) -%}
    {%- set name = name or source.split('.')[-1] -%}
    {{ source }}{{ ' as ' ~ name if name != source.split('.')[-1] }},
    {{ limits(source ~ '_', name ~ '_' if prefix is none else prefix, marks) }}
{%- endmacro %}

{# The limits alone, from the columns that start with `source`. #}
{% macro limits(source, prefix='', marks=none) -%}
    {%- for limit in ['lower_95', 'upper_95'] %}
        {% if marks -%}
            case when {{ has_interval(marks) }} then {{ source ~ limit }} end
        {%- else -%}
            {{ source ~ limit }}
        {%- endif %}
        {{- ' as ' ~ prefix ~ limit if marks or prefix != source.split('.')[-1] }}
        {{- ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The `figure` of each of `names` in `relation`, under its own name. #}
{% macro figures(relation, names, marks=none) -%}
    {%- for name in names %}
        {{ figure(relation ~ '.' ~ name, marks=marks) }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# In a query that groups rows of int_figures: three columns for each of `measures`. #}
{% macro pivoted_figures(measures) -%}
    {%- for measure in measures %}
        {%- for suffix in ['', '_lower_95', '_upper_95'] %}
            max(estimate{{ suffix }}) filter (where measure = '{{ measure }}')
                as {{ measure ~ suffix }}{{ ',' if not loop.last }}
        {%- endfor %}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The columns for what a scenario averts, other than its count of deaths, from its row of
   int_burden. #}
{% macro averted_columns(prefix='') -%}
    {{ limits(prefix ~ 'share_of_deaths_', 'share_of_deaths_') }},
    {{ figure(prefix ~ 'premature_deaths', 'premature_deaths_averted') }},
    {{ figure(prefix ~ 'attributable_yll', 'yll_averted') }},
    {{ figure(prefix ~ 'standardized_rate', 'standardized_rate_averted') }}
{%- endmacro %}

{# The limit of a share that lies `quantile` standard errors away on the logit scale. #}
{% macro logit_limit(share, standard_error, quantile) -%}
    {{ share }} / ({{ share }} + (1 - {{ share }}) * exp(
        least(-({{ quantile }}) * {{ standard_error }} / ({{ share }} * (1 - {{ share }})), 700)
    ))
{%- endmacro %}
