with samples as (
    select * from {{ source('raw', 'samples') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
)

select
    row_number() over (order by samples.survey_id, samples.bmi_measure)::integer as sample_id,
    samples.survey_id,
    samples.bmi_measure,
    samples.has_bmi_column,
    samples.is_correctable,
    surveys.bmi_min,
    surveys.bmi_max,
    power(10, surveys.bmi_decimals) as bmi_steps_per_unit,
    samples.bmi_measure <> 'measured' and not surveys.keep_proxies as exclude_proxies,
    surveys.exclude_pregnant,
    surveys.replicate_method is not null as has_replicates,
    surveys.has_psus and surveys.replicate_method is null as has_psus
from samples
inner join surveys on samples.survey_id = surveys.survey_id
