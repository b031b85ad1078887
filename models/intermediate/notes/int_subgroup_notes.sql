with samples as (
    select * from {{ ref('int_samples') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

surveyed as (
    select * from {{ ref('int_surveyed_domains') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

named_periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

exclusions as (
    select * from {{ ref('int_exclusions') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

subgroups as (
    select
        survey_id,
        list(distinct subgroup) as subgroups
    from samples
    where subgroup <> 'all'
    group by survey_id, grouping
),

sizes as (
    select
        survey_id,
        subgroup,
        min(respondents) filter (where not is_withheld) as least_respondents,
        count(*) < max(count(*)) over (partition by survey_id, bmi_measure) as lacks_a_group
    from surveyed
    group by {{ key_columns('sample') }}
),

-- Each of these faults gets one message for all the subgroups that have it.
faults as (
    select
        survey_id,
        subgroup,
        'have nobody in some group by sex and age, so they lack the results that need it' as fault
    from sizes
    where lacks_a_group

    union distinct

    select
        survey_id,
        subgroup,
        'have fewer than 30 respondents in some group by sex and age, so their results are not '
        || 'reliable' as fault
    from sizes
    where least_respondents < {{ least_respondents() }}
    union distinct
    select
        survey_id,
        subgroup,
        'lie in so few PSUs that they have under {{ least_degrees_of_freedom() }} degrees of '
        || 'freedom, so their results are not reliable' as fault
    from samples
    where degrees_of_freedom < {{ least_degrees_of_freedom() }}

    union distinct

    select
        domains.survey_id,
        domains.subgroup,
        'are missed by some draws in some group by sex and age. Those draws repeat the estimate, '
        || 'so their intervals are too narrow' as fault
    from share_draws
    inner join domains using (domain_id)
    where share_draws.is_empty

    union distinct

    select
        survey_id,
        subgroup,
        'have no mortality of their own, so their years lost use a wider population''s death '
        || 'rates, scaled by their mean risk, and ' || case
            when is_scaled
                then
                    'so do their deaths. The results differ only through each subgroup''s size, '
                    || 'age and BMI, so they cannot show where mortality is highest'
            else 'their deaths due to high BMI cannot be counted'
        end as fault
    from periods
    where is_mortality_borrowed

    union distinct

    select
        survey_id,
        subgroup,
        'have mortality but no respondent in the analysis, so they have no results' as fault
    from named_periods
    anti join surveyed using (survey_id, subgroup)
),

faulty as (
    select
        'survey ' || survey_id as subject,
        format('these subgroups {}: {}', fault, {{ some_names('list(subgroup)') }}) as problem,
        case
            when fault like '%cannot be counted'
                then 'Name theirs in subgroup_populations, or count deaths with scale_deaths.'
            when fault like 'have no mortality of their own%'
                then 'To rank them, name their own mortality in subgroup_populations.'
        end as remedy
    from faults
    where subgroup <> 'all'
    group by survey_id, fault
),

alike_in_risk as (
    select
        'note' as level,
        'survey ' || survey_id as subject,
        'its subgroups all take the same relative risks, so a contrast between them assumes that '
        || 'a BMI is as harmful in one as in another' as problem
    from subgroups
),

unpaired as (
    select
        'survey ' || survey_id as subject,
        'it has more than {{ most_paired_subgroups() }} subgroups in a grouping, so each is '
        || 'compared with the whole survey and not with the others' as problem
    from subgroups
    where len(subgroups) > {{ most_paired_subgroups() }}
),

filtered as (
    select
        'survey ' || periods.survey_id as subject,
        format(
            'its filter selects some of its respondents, but its life table and deaths are those '
            || 'of all of {}',
            periods.population
        ) as problem,
        'Check that these are the same people, and set scale_deaths = false. Otherwise set '
        || 'scale_deaths = true.' as remedy
    from periods
    inner join exclusions on periods.survey_id = exclusions.survey_id
    inner join surveys on periods.survey_id = surveys.survey_id
    where
        exclusions.reason = 'filtered_out' and periods.subgroup = 'all'
        and surveys.scale_deaths is null and not periods.is_size_in_doubt
),

not_drawn as (
    select
        'survey ' || periods.survey_id as subject,
        format(
            'the mortality of {} has no counts of deaths, so random_deaths adds no error for it',
            periods.population
        ) as problem
    from periods
    cross join study
    where study.random_deaths and study.draws > 0 and not periods.has_death_error
)

{{ notes_from(['faulty', 'alike_in_risk', 'unpaired', 'filtered', 'not_drawn']) }}
