{# The rows whose estimate is missing, NaN or out of bounds, or whose limits are no interval. #}
{% test sound_estimate(model, estimate, at_least=-1e300, at_most=1e300) %}
select *
from {{ model }}
where
    {{ estimate }} is null
    or {{ estimate }} not between {{ at_least }} and {{ at_most }}
    or (lower_95 is null) <> (upper_95 is null)
    or lower_95 not between {{ at_least }} and upper_95
    or upper_95 > {{ at_most }}
{% endtest %}
