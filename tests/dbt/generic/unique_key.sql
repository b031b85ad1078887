{# The keys that occur more than once. A NULL part, such as an open end, counts as a value. #}
{% test unique_key(model, columns) %}
select {{ columns | join(', ') }}
from {{ model }}
group by all
having count(*) > 1
{% endtest %}
