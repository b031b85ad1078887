with domains as (
    select * from {{ ref('int_surveyed_domains') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

-- A cohort's model that is withheld gets its note from int_cohort_notes.
withheld as (
    select
        'survey ' || domains.survey_id as subject,
        format(
            '{} of its groups by measure, sex and age (in {}) have fewer than {} respondents '
            || '(smallest_cell), or would reveal such a group by subtraction. Their figures are '
            || 'withheld, and so is every total that needs them',
            count(*),
            {{ some_names('list(distinct domains.subgroup)') }},
            surveys.smallest_cell
        ) as problem,
        'Merge small subgroups with subgroup_names, or change age_groups. If the data are not '
        || 'confidential, set smallest_cell = 0.' as remedy
    from domains
    inner join surveys on domains.survey_id = surveys.survey_id
    where domains.is_withheld
    group by domains.survey_id, surveys.smallest_cell
)

{{ notes_from(['withheld']) }}
