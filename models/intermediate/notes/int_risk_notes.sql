with risk_sets as (
    select * from {{ ref('int_risk_sets') }}
    where exists (select 1 from {{ source('raw', 'surveys') }})  -- nothing else uses them
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

categories as (
    select * from {{ ref('int_risk_categories') }}
),

-- A set that covers only one sex gets a note, and gets a warning only if it is the headline set.
uncovered as (
    select
        risk_sets.risk_set,
        risk_sets.is_headline,
        sexes.sex,
        exists(
            select 1 from categories
            where categories.risk_set = risk_sets.risk_set and categories.sex in (sexes.sex, 'all')
        ) as has_sex,
        string_agg(age_groups.age_start, ', ' order by age_groups.age_start) as ages
    from risk_sets
    cross join unnest(['female', 'male']) as sexes (sex)
    cross join age_groups
    anti join schedules using (risk_set, sex, age_start)
    group by risk_sets.risk_set, risk_sets.is_headline, sexes.sex
),

without_sex as (
    select
        case when is_headline then 'warning' else 'note' end as level,
        'risk set ' || risk_set as subject,
        format('it has no risks for {}s, so it gives no results that need them', sex) as problem
    from uncovered
    where not has_sex
),

without_ages as (
    select
        'risk set ' || risk_set as subject,
        format(
            'its risks for {}s are lacking at some ages of the age groups from {}. It therefore '
            || 'cannot be used for total deaths or for years lost that depend on those ages, and '
            || 'is left out of the range over the risk sets',
            string_agg(sex, 's and ' order by sex),
            ages
        ) as problem,
        'Fit age_groups to its ages, or set extend_risks = true to give the other ages the risks '
        || 'of the nearest age that it covers.' as remedy
    from uncovered
    where has_sex
    group by risk_set, ages
),

without_error as (
    select
        'note' as level,
        'risk set ' || risk_set as subject,
        'it has no intervals, so its results leave out error in the risks' as problem
    from risk_sets
    where not has_risk_error
),

approximated as (
    select
        'note' as level,
        'risk set ' || risk_set as subject,
        'its categories are an approximation, made from a risk per 5 BMI units' as problem
    from risk_sets
    -- An interpolated or inferred set has a note of its own.
    where
        list_contains(marks, 'risk_approximated')
        and not list_has_any(marks, ['interpolated', 'inferred'])
),

spread_as_usual as (
    select
        'note' as level,
        'study' as subject,
        'some risks change within an age group for which the study has no deaths. Its ages are '
        || 'weighted as in the standard population, with death rates that double every eight years'
            as problem
    from {{ ref('int_parts') }}
    where list_contains(marks, 'mortality_approximated') and causes_years is null
),

unfitted as (
    select
        'risk set ' || asked.risk_set as subject,
        'no Cox model gave it a ratio for every category, so it is left out' as problem
    from {{ source('raw', 'risk_sets') }} as asked
    anti join {{ ref('int_risk_sets') }} as made on asked.risk_set = made.risk_set
)

{{ notes_from([
    'without_ages', 'without_sex', 'without_error', 'approximated', 'spread_as_usual', 'unfitted'
]) }}
