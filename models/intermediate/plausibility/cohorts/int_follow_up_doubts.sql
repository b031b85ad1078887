with outcomes as (
    select * from {{ ref('int_cohort_outcomes') }}
    where exclusion_reason is null or exclusion_reason = 'ended_in_first_years'
),

totals as (
    select
        'cohort ' || cohort_id as subject,
        sum(people * died::integer) as deaths,
        sum(people * (not died)::integer) as survivors,
        sum(usual_deaths) as usual_deaths,
        sum(summed_age) filter (where died) / sum(people) filter (where died) as age_of_the_dead,
        sum(summed_age) filter (where not died) / sum(people) filter (where not died)
            as age_of_survivors,
        sum(people * (exclusion_reason is not null)::integer) / sum(people) as share_dropped
    from outcomes
    group by cohort_id
),

-- Years read as months give 12 times the deaths. Few general populations have even twice as many.
many_deaths as (
    select
        'too_many_deaths' as check_name,
        subject,
        format(
            'it has {:,} deaths where about {:,.0f} are usual for its ages and follow-up, so its '
            || 'follow-up seems to be in years',
            deaths, usual_deaths
        ) as problem,
        'Check that follow_up_months is in months, and the codes of died.' as remedy
    from totals
    where deaths >= greatest(20, 4 * usual_deaths)
),

-- Healthy volunteers have a third of the usual deaths.
few_deaths as (
    select
        'too_few_deaths' as check_name,
        subject,
        format(
            'it has {:,} deaths, under a fifth of what is usual for its ages and follow-up, so '
            || 'deaths seem to be missing, or its follow-up to be in weeks or days',
            deaths
        ) as problem,
        'Check that follow_up_months is in months, and the codes of died.' as remedy
    from totals
    where usual_deaths >= greatest(30, 5 * deaths)
),

-- In any cohort of mixed ages, it is the older who die.
young_dead as (
    select
        'died_swapped' as check_name,
        subject,
        format(
            'those who died were on average {:.0f} at the start and the survivors {:.0f}, so died '
            || 'and alive seem to be swapped',
            age_of_the_dead, age_of_survivors
        ) as problem,
        'Check died and alive under codes.' as remedy
    from totals
    where age_of_the_dead < age_of_survivors - 4 and least(deaths, survivors) >= 50
),

-- Dropping five years costs the pooled NHANES a third of its people.
short_follow_up as (
    select
        subject,
        format(
            'the follow-up of {:.0f}% of its people ends within drop_first_years, so they are left '
            || 'out',
            100 * share_dropped
        ) as problem,
        'Check that follow_up_months is in months, and that drop_first_years is in years.' as remedy
    from totals
    where share_dropped >= 0.5
)

{{ notes_from(['many_deaths', 'few_deaths', 'young_dead', 'short_follow_up']) }}
