with shares as (
    select * from {{ ref('stg_published_shares') }}
),

ages as (
    select * from {{ ref('int_ages') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

who_standard as (
    select * from {{ source('raw', 'who_standard') }}
),

bands as (
    select distinct
        band_id,
        survey_id,
        bmi_measure,
        sex,
        age_start,
        age_end,
        is_age_standardized,
        is_who_standardized
    from shares
),

latest_periods as (
    select
        surveys.survey_id,
        arg_max(periods.period_id, periods.year) as period_id
    from {{ source('raw', 'surveys') }} as surveys
    inner join periods on coalesce(surveys.history_for, surveys.survey_id) = periods.survey_id
    group by surveys.survey_id
),

band_ages as (
    select
        bands.band_id,
        bands.survey_id,
        bands.bmi_measure,
        bands.sex,
        bands.is_age_standardized,
        ages.age,
        ages.age_start,
        ages.age_end,
        case when bands.is_who_standardized then who_standard.people else ages.standard_people end
            as standard_people,
        life_tables.exposure
    from bands
    inner join ages on bands.age_start <= ages.age and coalesce(bands.age_end > ages.age, true)
    left join who_standard on ages.age = who_standard.age
    left join latest_periods on bands.survey_id = latest_periods.survey_id
    left join life_tables
        on
            latest_periods.period_id = life_tables.period_id
            and bands.sex = life_tables.sex
            and ages.age = life_tables.age
),

-- A crude share is a mean over the population's ages, where its mortality gives them.
counted as (
    select
        band_id,
        not any_value(is_age_standardized) and arg_min_null(exposure, age) is not null
            as is_crude
    from band_ages
    group by band_id
)

-- The tiny constant keeps an age that nobody has reached from having no weight at all.
select
    band_ages.band_id,
    band_ages.age_start,
    least(greatest(band_ages.age // 10, 2), 8) - 2 as pattern_row,
    band_ages.survey_id,
    band_ages.bmi_measure,
    band_ages.sex,
    band_ages.age_end,
    count(*) as ages,
    fsum(1e-12 + coalesce(
        case when counted.is_crude then band_ages.exposure else band_ages.standard_people end, 0
    )) as weight
from band_ages
inner join counted using (band_id)
group by all
