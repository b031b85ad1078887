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

appraised as (
    select
        results.*,
        figures.cost,
        figures.cost_per_life_year_upper_95,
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
        'Raise start_year, or choose an earlier mortality_year.' as remedy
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
            'no policy is followed over time for {}, for want of BMI or of counts of people and '
            || 'deaths, which both sexes need in every age group',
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
        || 'take those who are still to reach the study''s ages to be as many in every year'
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
        and cost is not null and subgroup = 'all'
    group by scenario_id
),

other_horizons as (
    select
        'study' as subject,
        'its policies are followed until different years, and only those with the same until are '
        || 'compared with each other' as problem,
        'To compare them all, give them one until, and end the shorter with stop_year.' as remedy
    from appraised
    where cost is not null
    having count(distinct until) > 1
)

{{ notes_from(['too_late', 'without_counts', 'without_young', 'without_gain', 'other_horizons']) }}
