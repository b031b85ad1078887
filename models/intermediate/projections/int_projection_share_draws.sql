with projected as (
    select * from {{ ref('int_projection_population_draws') }}
),

surveyed as (
    select
        totals.*,
        totals.category as bmi_class,
        'main' as variant,
        projections.base_year
    from {{ ref('int_projection_total_draws') }} as totals
    inner join {{ source('raw', 'projections') }} as projections using (projection_id)
),

back_tested as (
    select * from projected
    where measure = 'back_test'

    union all by name

    select
        *,
        'back_test_observed' as measure,
        base_year as year,
        position as age_start
    from surveyed
    where sample = 'base' and position >= 35
),

-- The people who make up each published distribution.
spans as (
    select
        *,
        age_start + 5 as age_end
    from projected
    where variant = 'main' and measure in ('current', 'at_25')

    union all by name

    select
        * replace (25 as age_start),
        85 as age_end
    from projected
    where measure = 'current'

    union all by name

    select
        *,
        'observed' as measure,
        position as year,
        25 as age_start,
        85 as age_end
    from surveyed
    where sample = 'observed'

    union all by name

    select
        * exclude (sex, age_start),
        'both' as sex,
        case when age_start < 55 then 35 when age_start < 70 then 55 else 70 end as age_start,
        case when age_start < 55 then 55 when age_start < 70 then 70 else 85 end as age_end
    from back_tested
),

-- Each person counts in their class and in the total. Over all ages, BMI 30 and over is a class
-- too.
counted as (
    select
        projection_id,
        measure,
        variant,
        sex,
        year,
        age_start,
        age_end,
        draws,
        unnest(
            [bmi_class, 'everyone']
            || if(bmi_class like 'obese_' and age_end - age_start = 60, ['obese'], [])
        ) as bmi_class
    from spans
),

collected as (
    select
        * exclude (draws),
        list(draws) as parts
    from counted
    group by all
),

sums as (
    select
        * exclude (parts),
        {{ summed_draws('parts') }} as people
    from collected
),

wholes as (
    select
        * exclude (bmi_class, people),
        people as everyone
    from sums
    where bmi_class = 'everyone'
)

select
    projection_id,
    measure,
    variant,
    nullif(sex, 'both') as sex,
    year,
    age_start,
    age_end,
    sums.bmi_class,
    {{ in_each_draw('people[draw] / everyone[draw]', 'people') }} as draws
from sums
inner join wholes using (projection_id, measure, variant, sex, year, age_start, age_end)
where sums.bmi_class <> 'everyone'
