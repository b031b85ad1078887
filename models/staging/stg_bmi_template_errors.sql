select * from {{ source('raw', 'bmi_template_errors') }}
