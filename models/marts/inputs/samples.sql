select
    {{ key_columns('sample') }},
    input_kind,
    rows_read,
    respondents,
    is_borrowed,
    has_sampling_error,
    degrees_of_freedom,
    population,
    survey_year,
    grouping,
    {{ marks_as_text('marks') }} as marks
from {{ ref('int_samples') }}
order by survey_id, subgroup <> 'all', subgroup, bmi_measure
