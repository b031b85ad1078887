with periods as (
    select distinct
        period_id,
        population,
        year,
        years_pooled
    from {{ ref('stg_mortality_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

-- Past 65, life expectancy depends more and more on how each table is closed.
judged_ages as (
    select
        least(min(age), 50) as youngest,
        65 as oldest
    from {{ source('raw', 'life_expectancy_ages') }}
),

-- The life expectancy of pooled years is very near the mean of each year's.
stated as (
    select
        periods.period_id,
        periods.population,
        periods.year,
        printed.sex,
        printed.age,
        avg(printed.life_expectancy) as life_expectancy,
        bool_and(printed.life_expectancy % 1 = 0) as is_whole
    from periods
    inner join {{ source('raw', 'stated_life_expectancies') }} as printed
        on
            periods.population = printed.population
            and printed.year between periods.year - periods.years_pooled + 1 and periods.year
    inner join judged_ages on printed.age between judged_ages.youngest and judged_ages.oldest
    group by periods.period_id, periods.population, periods.year, printed.sex, printed.age
    having count(*) = max(periods.years_pooled)
),

-- Real tables come within 0.1 years. Splitting age groups, and rounding to whole years, add error.
compared as (
    select
        stated.*,
        life_tables.life_expectancy as ours,
        abs(life_tables.life_expectancy - stated.life_expectancy) as difference,
        if(life_tables.is_mortality_approximated, 0.6, 0.3)
        + if(bool_and(stated.is_whole) over (partition by stated.period_id), 0.5, 0) as allowed
    from stated
    inner join life_tables using (period_id, sex, age)
),

differing as (
    select
        'life_expectancy_differs' as check_name,
        'population ' || population as subject,
        format(
            'its figures give {}s of {} a life expectancy of {:.2f} years in {}, but its table '
            || 'says {:.2f}',
            sex, age, ours, year, life_expectancy
        ) as problem,
        'Check rate_per, and that each column is what it is taken for: a rate (mx) is not a '
        || 'probability (qx).' as remedy
    from compared
    where difference > allowed
    qualify row_number() over (
        partition by population order by difference desc, year asc, sex asc, age asc
    ) = 1
)

{{ notes_from(['differing']) }}
