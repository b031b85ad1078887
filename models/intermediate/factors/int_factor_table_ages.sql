with shares as (
    select * from {{ source('raw', 'factor_shares') }}
),

ages as (
    select * from {{ ref('int_ages') }}
    where age_start is not null
),

weights as (
    select * from {{ ref('int_age_weights') }}
    where is_whole_group
),

latest_periods as (
    select
        survey_id,
        arg_max(period_id, year) as period_id
    from {{ ref('stg_mortality_periods') }}
    where subgroup = 'all'
    group by survey_id
),

bands as (
    select
        factor,
        survey_id,
        sex,
        age_start as band_start,
        coalesce(age_end, 999) as band_end,
        bool_or(lower_95 < upper_95 or respondents > 0) is true as has_sampling_error
    from shares
    group by all
)

-- A table is used for an age group only if it covers every age in the group.
select
    bands.factor,
    bands.survey_id,
    bands.sex,
    ages.age_start,
    bands.band_start,
    bands.has_sampling_error,
    bands.band_start < ages.age_start
    or (bands.band_end > ages.age_end and bands.band_start < 80) as is_coarse,
    fsum(1e-12 + coalesce(weights.people_share, ages.standard_people)) as weight
from bands
inner join ages on bands.band_start <= ages.age and bands.band_end > ages.age
left join latest_periods on bands.survey_id = latest_periods.survey_id
left join weights
    on
        latest_periods.period_id = weights.period_id
        and bands.sex = weights.sex
        and ages.age = weights.age
group by
    bands.factor, bands.survey_id, bands.sex, ages.age_start, ages.age_end, bands.band_start,
    bands.band_end, bands.has_sampling_error
qualify ages.age_end - ages.age_start = sum(count(*)) over (
    partition by bands.factor, bands.survey_id, bands.sex, ages.age_start
)
