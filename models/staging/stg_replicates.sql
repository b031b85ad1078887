with samples as (
    select * from {{ ref('stg_sample_options') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
)

select
    samples.sample_id,
    generate_subscripts(surveys.replicate_scales, 1)::integer as replicate
from samples
inner join surveys on samples.survey_id = surveys.survey_id
