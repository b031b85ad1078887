{# The keys that occur more than once: the columns of the shared `key`, if any, and `columns`.
   A NULL part, such as an open end, counts as a value. #}
{% test unique_key(model, key=none, columns=[]) %}
select {{ (([key_columns(key)] if key else []) + columns) | join(', ') }}
from {{ model }}
group by all
having count(*) > 1
{% endtest %}
