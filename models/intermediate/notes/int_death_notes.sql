with domains as (
    select * from {{ ref('int_domains') }}
    where subgroup = 'all'
),

sizes as (
    select * from {{ ref('int_sizes') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

counts as (
    select * from {{ ref('int_age_group_deaths') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

exclusions as (
    select * from {{ ref('int_exclusions') }}
),

-- Each survey is taken once, by its largest measure and its latest year. Weights that only balance
-- a sample average about 1, and say nothing of its population's size.
surveys as (
    select
        domains.survey_id,
        periods.population,
        periods.is_scaled,
        fsum(sizes.people) as people,
        fsum(sizes.people) / sum(sizes.respondents) as mean_weight,
        mean_weight >= 10 as counts_people,
        fsum(counts.exposure) as exposure
    from domains
    inner join sizes using (domain_id)
    inner join periods using (survey_id, subgroup)
    left join counts using (period_id, sex, age_start)
    group by
        domains.survey_id, domains.bmi_measure, periods.year, periods.population, periods.is_scaled
    qualify row_number() over (
        partition by domains.survey_id order by periods.year desc, fsum(sizes.people) desc
    ) = 1
),

sized as (
    select
        *,
        format(
            'its weights count {:,} people of the study''s ages, {:.0f}% of the {:,} in {}',
            round(people)::bigint, 100 * people / exposure, round(exposure)::bigint, population
        ) as comparison
    from surveys
),

-- A survey with a filter gets its warning from int_subgroup_notes.
part_of_population as (
    select
        'survey ' || survey_id as subject,
        comparison || '. Its attributable deaths are those of that whole population' as problem,
        'If it covers only a part, such as one state, give it that part''s mortality, or set '
        || 'scale_deaths = true.' as remedy
    from sized
    where
        not is_scaled and counts_people and people < exposure / 4
        and survey_id not in (
            select exclusions.survey_id from exclusions
            where exclusions.reason = 'filtered_out'
        )
),

too_many as (
    select
        'survey ' || survey_id as subject,
        comparison || ', and scale_deaths gives them all deaths' as problem,
        'Check that its weights are not summed over pooled years, and have no implied decimals.'
            as remedy
    from sized
    where is_scaled and people > 1.25 * exposure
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
    from surveys
    where is_scaled and mean_weight < 1.5
),

-- Under 40 there are too few deaths to matter, and from 90 too few people.
wide_groups as (
    select
        'study' as subject,
        format(
            'these age groups are too wide for deaths and years lost: {}. A group''s deaths fall '
            || 'mostly among its oldest, who are leaner than its average, so both come out too '
            || 'high: by up to a fifth with one group from 50 to 89',
            string_agg(age_start || ' to ' || (age_end - 1), ', ' order by age_start)
        ) as problem,
        'From 40 to 90, keep age_groups to 15 years or less.' as remedy
    from age_groups
    where least(age_end, 90) - greatest(age_start, 40) > 15 and exists (select 1 from periods)
    having count(*) > 0
)

{{ notes_from(['part_of_population', 'too_many', 'not_counts', 'wide_groups']) }}
