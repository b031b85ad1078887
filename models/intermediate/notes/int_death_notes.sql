with counted as (
    select * from {{ ref('int_counted_people') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

sized as (
    select distinct
        counted.*,
        periods.is_scaled,
        periods.is_size_in_doubt,
        format(
            '{} count {:,} people of the study''s ages, {:.0f}% of the {:,} in {}',
            if(
                counted.subgroup = 'all',
                'its weights',
                'the weights of its subgroup ' || counted.subgroup
            ),
            round(counted.people)::bigint,
            100 * counted.people / counted.exposure,
            round(counted.exposure)::bigint,
            counted.population
        ) as comparison
    from counted
    inner join periods using (survey_id, subgroup)
),

part_of_population as (
    select
        'survey ' || survey_id as subject,
        comparison || ', so its deaths and costs cannot be counted' as problem,
        'If it covers only a part, such as one state, give it that part''s mortality, or set '
        || 'scale_deaths = true. If its BMI is to stand for that whole population, set '
        || 'scale_deaths = false.' as remedy
    from sized
    where is_size_in_doubt
),

too_many as (
    select
        'weights_too_large' as check_name,
        'survey ' || survey_id as subject,
        comparison || ', so scale_deaths would count too many deaths' as problem,
        'Check that its weights are not summed over pooled years, and have no implied decimals.'
            as remedy
    from sized
    where subgroup = 'all' and is_scaled and people > 1.25 * exposure
),

-- Weights can add up to the population, and yet count far too many of the old.
too_old as (
    select
        'weights_too_large' as check_name,
        'survey ' || survey_id as subject,
        format(
            'its weights count too many old people, so scale_deaths would count {:.1f} times the '
            || 'deaths that {} has at the study''s ages',
            death_ratio,
            population
        ) as problem,
        'Give weights that add up to the population at each age, or remove scale_deaths.' as remedy
    from sized
    where subgroup = 'all' and is_scaled and people <= 1.25 * exposure and death_ratio > 1.5
),

-- In a small place, a weight that counts people can be as low as 2 or 3.
not_counts as (
    select
        'error' as level,
        'survey ' || survey_id as subject,
        format(
            'scale_deaths takes its size from its weights, but they average {:.2f}, so they do not '
            || 'count people',
            mean_weight
        ) as problem,
        'Give weights that add up to its population, or remove scale_deaths.' as remedy
    from sized
    where subgroup = 'all' and is_scaled and mean_weight < 1.5
),

-- Under 40 there are too few deaths to matter, and from 90 too few people.
wide_groups as (
    select
        'study' as subject,
        format(
            'these age groups are too wide for deaths and years lost: {}. A group''s deaths fall '
            || 'mostly among its oldest people, who are leaner than its average. Deaths and years '
            || 'lost therefore come out too high, by up to a fifth with one group from 50 to 89',
            string_agg(age_start || ' to ' || (age_end - 1), ', ' order by age_start)
        ) as problem,
        'From 40 to 90, keep age_groups to 15 years or less.' as remedy
    from age_groups
    where least(age_end, 90) - greatest(age_start, 40) > 15 and exists (select 1 from periods)
    having count(*) > 0
)

{{ notes_from(['part_of_population', 'too_many', 'too_old', 'not_counts', 'wide_groups']) }}
