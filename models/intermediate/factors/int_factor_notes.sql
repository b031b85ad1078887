with factors as (
    select * from {{ source('raw', 'factors') }}
),

sets as (
    select * from {{ source('raw', 'factor_sets') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

tallies as (
    select * from {{ ref('int_factor_tallies') }}
    where replicate = 0
),

risks as (
    select * from {{ ref('int_factor_risks') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

domains as (
    select * from {{ ref('int_factor_domains') }}
),

withheld as (
    select * from {{ ref('int_withheld_domains') }}
),

impacts as (
    select * from {{ ref('int_smoking_impacts') }}
),

totals as (
    select * from {{ ref('int_all_totals') }}
    where age_start is null and subgroup = 'all'
),

gaps as (
    select * from {{ ref('int_gaps') }}
),

factor_gaps as (
    select * from {{ ref('int_factor_gaps') }}
),

groups_ as (
    select
        sexes.sex,
        age_groups.age_start
    from {{ ref('int_age_groups') }} as age_groups
    cross join unnest(['female', 'male']) as sexes (sex)
),

answers as (
    select
        tallies.factor,
        tallies.survey_id,
        factors.levels,
        count(*) filter (where tallies.answer <> '-') > 0 as is_asked,
        list(distinct ascii(tallies.answer) - ascii('a') + 1) as level_numbers,
        fsum(tallies.weight * (tallies.answer = '-')::integer) / fsum(tallies.weight) as blank,
        fsum(tallies.weight * (tallies.answer = '?')::integer) / fsum(tallies.weight) / (1 - blank)
            as unlisted
    from tallies
    inner join factors using (factor)
    group by tallies.factor, tallies.survey_id, factors.levels
),

-- A small share of unlisted codes is usually "don't know" or "refused". A large share suggests that
-- the study forgot a level.
unlisted as (
    select
        'survey ' || survey_id as subject,
        case
            when unlisted > 0.15 then 'error'
            when unlisted > 0.02 then 'warning'
            else 'note'
        end as level,
        format(
            '{:.1f}% of its answers for {} are codes that are in none of the levels {}{}',
            100 * unlisted, factor, array_to_string(levels, ', '),
            if(unlisted > 0.15, '', ', and count as no answer')
        ) as problem,
        'Add each code to levels in the [[factor]] or, if it means no answer, to its missing.'
            as remedy
    from answers
    where is_asked and unlisted > 0
),

blank as (
    select
        'survey ' || survey_id as subject,
        format(
            '{:.0f}% of its people at the study''s ages gave no answer for {}, and are taken to be '
            || 'like the others of their sex and age',
            100 * blank, factor
        ) as problem,
        'If a question was skipped for the people in one level, fill their cells in.' as remedy
    from answers
    where blank > 0.15
),

empty_levels as (
    select
        'survey ' || answers.survey_id as subject,
        format('nobody is in the level {} of {}', listed.level, answers.factor) as problem,
        'Check its codes under levels in the [[factor]].' as remedy
    from answers, unnest(answers.levels) as listed (level)
    where
        answers.is_asked
        and not list_contains(answers.level_numbers, list_position(answers.levels, listed.level))
),

small_cells as (
    select
        'survey ' || withheld.survey_id as subject,
        format(
            'for {}, {} of its groups by sex and age (in {}) have fewer than {} respondents '
            || '(smallest_cell), or would reveal such a group by subtraction. Their figures are '
            || 'withheld, and so is every total that needs them',
            factors.factor, count(*), {{ some_names('list(distinct withheld.subgroup)') }},
            surveys.smallest_cell
        ) as problem,
        'Merge small subgroups with subgroup_names, or change age_groups.' as remedy
    from withheld
    inner join factors on withheld.bmi_measure = factors.factor
    inner join surveys using (survey_id)
    group by withheld.survey_id, factors.factor, surveys.smallest_cell
),

samples as (
    select distinct
        factor,
        survey_id
    from domains
    where smokers is null
),

without_shares as (
    select
        'survey ' || samples.survey_id as subject,
        format(
            'it has no shares of {} for one or both sexes in the age groups from {}, so totals '
            || 'that need those groups cannot be estimated',
            samples.factor, {{ some_names('list(distinct groups_.age_start)') }}
        ) as problem,
        'Fit age_groups to the ages that have shares.' as remedy
    from samples
    cross join groups_
    anti join domains
        on
            samples.factor = domains.bmi_measure and samples.survey_id = domains.survey_id
            and groups_.sex = domains.sex and groups_.age_start = domains.age_start
            and domains.subgroup = 'all'
    group by samples.factor, samples.survey_id
),

without_ages as (
    select
        'risk set ' || sets.risk_set as subject,
        format(
            'its risks for {}s are lacking at some ages of the age groups from {}, so totals that '
            || 'need those groups cannot be estimated',
            string_agg(distinct groups_.sex, 's and ' order by groups_.sex),
            {{ some_names('list(distinct groups_.age_start)') }}
        ) as problem,
        'Add those rows, fit age_groups to its ages, or set extend_risks = true.' as remedy
    from sets
    semi join risks using (risk_set)
    cross join groups_
    anti join schedules using (risk_set, sex, age_start)
    group by sets.risk_set
),

without_error as (
    select
        'note' as level,
        'risk set ' || risk_set as subject,
        'it has no intervals, so its results leave out error in the risks' as problem
    from risks
    group by risk_set
    having bool_or(lower_95 < upper_95) is not true
),

too_high as (
    select
        'risk set ' || risk_set as subject,
        format(
            'its relative risk of death from all causes reaches {:g}, where smokers'' is about 3',
            max(relative_risk)
        ) as problem,
        'Give ratios, such as 1.35 for 35% more.' as remedy
    from risks
    where cause is null and relative_risk > 10
    group by risk_set
),

made as (
    select distinct risk_set from risks
),

unfitted as (
    select
        if(count(made.risk_set) over (partition by sets.factor) = 0, 'error', 'warning') as level,
        'risk set ' || sets.risk_set as subject,
        'its cohort''s Cox model has no ratios for former and current smokers' as problem,
        'Give the cohort a column of smoking, or take this set out of risk_sets.' as remedy
    from sets
    left join made using (risk_set)
    qualify made.risk_set is null
),

periods as (
    select * from {{ ref('int_periods') }}
),

too_little_lung_cancer as (
    select
        'population ' || periods.population as subject,
        format(
            'its {}s have no estimate for smoking in {}, because their death rate from lung cancer '
            || 'at 55 to 74 implies that under 5% of them smoke. Lung cancer may be rare or '
            || 'under-recorded there, while smoking still kills by other causes',
            impacts.sex, {{ some_names('list(distinct periods.year)', 4) }}
        ) as problem,
        'Give the [[factor]] a survey''s column on smoking, or a table of smoking '
        || 'prevalence.' as remedy
    from impacts
    inner join periods using (period_id)
    anti join totals
        on
            impacts.period_id = totals.period_id and impacts.sex = totals.sex
            and totals.factor = 'smoking'
    where not impacts.is_usable
    group by periods.population, impacts.sex
),

east_asian_women as (
    select
        'population ' || population as subject,
        'its women''s smoking is inferred from lung cancer, and is overstated, since East Asian '
        || 'women who never smoked get lung cancer far more often than American ones' as problem,
        'Give the [[factor]] a survey''s column on smoking, or a table of smoking '
        || 'prevalence.' as remedy
    from totals
    where
        is_indirect and sex = 'female'
        and upper(population) in (
            'CHN', 'HKG', 'JPN', 'KOR', 'MAC', 'MNG', 'PRK', 'SGP', 'TWN', 'VNM'
        )
),

bmi as (
    select distinct
        population,
        year,
        period_id
    from totals
    where factor = 'bmi'
),

without_estimate as (
    select
        'factor ' || factors.factor as subject,
        format(
            'it has no estimate for {}, for lack of shares, causes of death or risks that fit',
            {{ some_names("list(distinct bmi.population || ' in ' || bmi.year)", 6) }}
        ) as problem
    from factors
    cross join bmi
    anti join totals
        on
            factors.factor = totals.factor and bmi.population = totals.population
            and bmi.year = totals.year
    anti join impacts on bmi.period_id = impacts.period_id and factors.factor = 'smoking'
    group by factors.factor
),

unlike_gaps as (
    select
        'note' as level,
        'factor ' || factors.factor as subject,
        format(
            'the gaps to {} are not split by factor, as the two sides lack estimates under the '
            || 'same risks and method',
            {{ some_names('list(distinct gaps.population)', 6) }}
        ) as problem
    from factors
    cross join gaps
    anti join factor_gaps using (factor, population)
    group by factors.factor
)

{{ notes_from([
    'unlisted', 'blank', 'empty_levels', 'small_cells', 'without_shares', 'without_ages',
    'without_error', 'too_high', 'unfitted', 'too_little_lung_cancer', 'east_asian_women',
    'without_estimate', 'unlike_gaps'
]) }}
