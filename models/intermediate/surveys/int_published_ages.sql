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

bands as (
    select distinct
        band_id,
        survey_id,
        bmi_measure,
        sex,
        age_start,
        age_end,
        is_age_standardized
    from shares
),

latest_periods as (
    select
        survey_id,
        arg_max(period_id, year) as period_id
    from periods
    group by survey_id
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
        ages.standard_people,
        life_tables.exposure as own_people
    from bands
    inner join ages on bands.age_start <= ages.age and coalesce(bands.age_end > ages.age, true)
    left join latest_periods on bands.survey_id = latest_periods.survey_id
    left join life_tables
        on
            latest_periods.period_id = life_tables.period_id
            and bands.sex = life_tables.sex
            and ages.age = life_tables.age
)

-- A crude share is a mean over the population's own ages, where its mortality gives them.
-- The trace keeps an age that nobody has reached from having no weight at all.
select
    band_id,
    age,
    survey_id,
    bmi_measure,
    sex,
    age_start,
    age_end,
    1e-12 + case
        when
            is_age_standardized
            or first_value(own_people) over (partition by band_id order by age) is null
            then standard_people
        else coalesce(own_people, 0)
    end as weight
from band_ages
