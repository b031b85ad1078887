with burden as (
    select * from {{ ref('int_burden') }}
    where survey_id is not null and sex = 'both' and cause <> 'all causes'
),

every_cause as (
    {{ with_untold_causes('burden', ['sex']) }}
)

select
    {{ key_columns('result') }},
    cause,
    population,
    survey_year,
    causes_years,
    has_risks,
    deaths,
    {{ figure('attributable_deaths') }},
    {{ figure('attributable_yll') }},
    {{ figure('premature_deaths') }},
    {{ figure('share_of_deaths') }},
    {{ mark_columns('marks') }},
    grouping
from every_cause
order by total_id, cause
