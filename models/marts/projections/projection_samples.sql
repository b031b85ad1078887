select
    projection_id,
    sample,
    cycle,
    count(*) as rows_read,
    {% for reason in ['outside_ages', 'unmeasured', 'pregnant', 'unanswered'] %}
        count(*) filter (where exclusion = '{{ reason }}') as {{ reason }},
    {% endfor %}
    count(*) filter (where exclusion is null) as respondents
from {{ ref('int_projection_members') }}
group by all
order by all
