with ratios as (
    select
        projection_id,
        sex,
        term::integer as cohort,
        {{ in_each_draw('exp(draws[draw])', 'draws') }} as draws
    from {{ ref('int_projection_cohort_fits') }}
    where failure is null
)

select
    projection_id,
    sex,
    cohort,
    min(cohort) over (partition by projection_id, sex) - 5 as reference_cohort,
    {{ listed_estimate('draws', 'death_rate_ratio') }},
    {{ listed_errors('draws', "'lung cancer model'") }}
from ratios
order by projection_id, sex, cohort
