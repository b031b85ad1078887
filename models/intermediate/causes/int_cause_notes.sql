{% set parts = {
    'mixed': 'shares.mixed_share',
    'riskless': 'if(causes.risks_of is null, shares.share, 0)',
} %}

with registered as (
    select * from {{ source('raw', 'cause_deaths') }}
),

shares as (
    select * from {{ ref('int_cause_shares') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

ages as (
    select * from {{ ref('int_ages') }}
    where age_start is not null
),

causes as (
    select * from {{ source('raw', 'set_causes') }}
),

of_groups as (
    select
        life_tables.period_id,
        life_tables.sex,
        ages.age_start,
        fsum(life_tables.deaths) as counted,
        coalesce(counted, fsum(life_tables.death_rate * life_tables.person_years)) as deaths
    from life_tables
    inner join ages using (age)
    group by all
),

named as (
    select distinct
        period_id,
        population,
        year,
        is_mortality_projected as is_projected
    from periods
),

of_sets as (
    select
        named.period_id,
        named.population,
        named.year,
        named.is_projected,
        shares.risk_set,
        named.population || ' in ' || max(shares.causes_years) as place_and_years,
        count(distinct shares.sex || shares.age_start) as groups_covered,
        {% for name, part in parts.items() %}
            fsum({{ part }} * of_groups.deaths)
            / fsum(shares.share * of_groups.deaths) as {{ name }},
        {% endfor %}
        fsum(of_groups.counted * shares.share) as counted
    from shares
    inner join named using (period_id)
    inner join of_groups using (period_id, sex, age_start)
    inner join causes using (risk_set, cause)
    group by named.period_id, named.population, named.year, named.is_projected, shares.risk_set
),

-- A year's registered deaths from the study's first age, against the life table's at those ages.
of_files as (
    select
        registered.population,
        registered.year,
        registered.risk_set,
        max(registered.largest_mixed) as largest_mixed,
        fsum(registered.ill_defined_deaths) / nullif(fsum(registered.deaths), 0) as ill_defined,
        fsum(registered.deaths / (registered.last_year - registered.first_year + 1)) as deaths,
        -- Another year's causes have no COVID-19, so they fall short in a year of the pandemic.
        bool_and(
            registered.year = registered.last_year or registered.year not between 2020 and 2022
        ) as is_comparable
    from registered
    where
        registered.age_end > (select min(age_groups.age_start) from age_groups)
        and registered.age_start < (select max(age_groups.age_end) from age_groups)
    group by all
),

judged as (
    select
        of_sets.*,
        of_files.largest_mixed,
        of_files.ill_defined,
        of_files.is_comparable,
        of_files.deaths / of_sets.counted as completeness
    from of_sets
    left join of_files using (population, year, risk_set)
),

ill_defined as (
    select
        'causes' as subject,
        'note' as level,
        format(
            'over 10% of the deaths at the study''s ages are of ill-defined causes (chapter R) in '
            || '{}. They are shared out among the natural causes of the same sex and age',
            {{ some_names(
                "list(distinct format('{} ({:.0f}%)', place_and_years, 100 * ill_defined))"
            ) }}
        ) as problem
    from judged
    where ill_defined > 0.1
    having count(*) > 0
),

uncovered as (
    select
        'population ' || registered.population as subject,
        format(
            'its causes for {} lack some of the study''s ages, so risks by cause give no totals',
            registered.year
        ) as problem,
        'Add those ages to the causes, or narrow age_groups.' as remedy
    from registered
    left join judged using (population, year, risk_set)
    where coalesce(judged.groups_covered, 0) < 2 * (select count(*) from age_groups)
),

incomplete as (
    select
        'population ' || population as subject,
        if(completeness < 0.5, 'warning', 'note') as level,
        format(
            'its causes for {} hold only {:.0f}% as many deaths as its life table. We assume that '
            || 'the other deaths have the same mix of causes',
            year, 100 * completeness
        ) as problem
    from judged
    where completeness < if(is_comparable, 0.8, 0.5) and not is_projected
),

mixed as (
    select
        'population ' || population as subject,
        if(mixed > 0.05, 'warning', 'note') as level,
        format(
            '{:.1f}% of its deaths of {} are in groups, such as "{}", that do not fit the causes '
            || 'of {}. Each such group is counted under the cause that has most of its codes, or '
            || 'else under "other"',
            100 * mixed, year, largest_mixed, risk_set
        ) as problem,
        if(mixed > 0.05, 'Give finer causes, with their codes.', null) as remedy
    from judged
    where mixed > 0.005
),

riskless as (
    select
        'population ' || population as subject,
        'note' as level,
        format(
            '{} cannot attribute {:.0f}% of its deaths in {}{}, because the set has no risks for '
            || 'their causes or the source does not list those causes separately',
            risk_set, 100 * riskless, year, coalesce(format(' ({:,.0f})', riskless * counted), '')
        ) as problem
    from judged
    where riskless > 0
    qualify year = max(year) over (partition by population)
)

{{ notes_from(['ill_defined', 'uncovered', 'incomplete', 'mixed', 'riskless']) }}
