with results as (
    select * from {{ ref('int_policy_results') }}
),

figures as (
    select * from {{ ref('int_policy_figures') }}
    where calendar_year is null
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
    where is_headline
),

study as (
    select * from {{ source('raw', 'study') }}
),

appraised as (
    select
        results.*,
        figures.cost_per_life_year_upper_95,
        figures.net_cost,
        figures.share_without_gain
    from results
    left join figures using (scenario_id, result_id)
),

too_late as (
    select
        if(min(year) > start_year, 'error', 'warning') as level,
        'scenario ' || scenario_id as subject,
        format(
            'it starts in {}, before the year of mortality, {}, from which people are followed',
            start_year, min(year) filter (where year > start_year)
        ) as problem,
        'Raise start_year, or choose an earlier mortality_year or, in a series, earlier years.'
            as remedy
    from results
    group by scenario_id, start_year
    having max(year) > start_year
),

uncounted as (
    select
        survey_id,
        subgroup
    from appraised
    where year <= start_year
    group by survey_id, subgroup
    having count(share_without_gain) = 0
),

without_counts as (
    select
        if(bool_or(subgroup = 'all'), 'warning', 'note') as level,
        'survey ' || survey_id as subject,
        format(
            'no policy is followed over time for {}, because a policy needs BMI and counts of '
            || 'people and deaths for both sexes in every age group',
            {{ some_names("list(if(subgroup = 'all', 'its population', subgroup))") }}
        ) as problem,
        'If it lacks counts, give mortality that has them, or set scale_deaths = true.' as remedy
    from uncounted
    group by survey_id
),

without_young as (
    select
        'population ' || population as subject,
        'its mortality lacks the number of people at each age from birth, so policies over time '
        || 'assume that the same number of people reach the study''s first age every year'
            as problem,
        'Give deaths and population at all ages.' as remedy
    from appraised
    where lacks_young_people and share_without_gain is not null
),

without_gain as (
    select
        if(bool_or(risk_set in (select risk_sets.risk_set from risk_sets)), 'warning', 'note')
            as level,
        'scenario ' || scenario_id as subject,
        format(
            'under {}, up to {:.3g}% of its draws gain no life-years, so its cost per life-year '
            || 'has no upper limit',
            {{ some_names('list(distinct risk_set)', 4) }}, 100 * max(share_without_gain)
        ) as problem
    from appraised
    where
        share_without_gain > 0 and cost_per_life_year_upper_95 is null
        and net_cost >= 0 and subgroup = 'all'
    group by scenario_id
),

followed as (
    select * from appraised
    where share_without_gain is not null
),

without_projection as (
    select
        'note' as level,
        'population ' || followed.population as subject,
        format(
            'its mortality has no projection, so its policies assume constant births, no migration '
            || 'and death rates that {}',
            if(
                study.mortality_decline_pct <> 0,
                format('fall by {:g}% a year', study.mortality_decline_pct),
                'stay level'
            )
        ) as problem,
        'For a country, add the UN''s files (lifegap fetch wpp).' as remedy
    from followed
    cross join study
    where not (followed.has_projected_rates or followed.has_projected_people)
),

with_pandemic as (
    select
        'population ' || population as subject,
        format(
            'its mortality has no year near {} outside the pandemic, so its policies carry the '
            || 'pandemic''s death rates forward, which overstates their gains',
            year
        ) as problem,
        'Add the deaths of 2019, or of a year after 2022, to the same source.' as remedy
    from followed
    where carries_pandemic
),

without_history as (
    select
        'note' as level,
        'survey ' || coalesce(followed.series_id, followed.survey_id) as subject,
        'its BMI has no history, so in its policies each age keeps the survey''s BMI' as problem,
        'For a forecast, make it a series of years that lie at least 5 apart.' as remedy
    from followed
    cross join study
    where
        followed.bmi_trend = 'level' and study.bmi_trend = 'forecast' and followed.subgroup = 'all'
)

{{ notes_from([
    'too_late', 'without_counts', 'without_young', 'without_gain', 'without_projection',
    'with_pandemic', 'without_history'
]) }}
