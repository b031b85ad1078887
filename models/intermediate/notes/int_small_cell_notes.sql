{% set fewest = 5 %}

with domains as (
    select * from {{ ref('int_surveyed_domains') }}
),

categories as (
    select * from {{ ref('int_cohort_hazard_ratios') }}
),

smallest as (
    select smallest_cell from {{ source('raw', 'study') }}
),

small as (
    select
        'survey ' || domains.survey_id as subject,
        format(
            '{} of its groups by measure, sex and age (in {})',
            count(*),
            {{ some_names('list(distinct domains.subgroup)') }}
        ) as which
    from domains
    cross join smallest
    where domains.is_withheld or (smallest.smallest_cell = 0 and domains.respondents < {{ fewest }})
    group by domains.survey_id

    union all

    -- Under smallest_cell such a model is not published, and int_cohort_notes says so.
    select
        'cohort ' || categories.cohort_id as subject,
        format('{} of the BMI categories of its Cox models', count(*)) as which
    from categories
    cross join smallest
    where smallest.smallest_cell = 0 and categories.respondents between 1 and {{ fewest - 1 }}
    group by categories.cohort_id
),

identifiable as (
    select
        small.subject,
        small.which || case smallest.smallest_cell
            when 0
                then ' have fewer than {{ fewest }} respondents, so a person''s BMI may be told'
            else format(
                ' have fewer than {} respondents (smallest_cell), so their figures are withheld, '
                || 'with every total that needs them',
                smallest.smallest_cell
            )
        end as problem,
        case smallest.smallest_cell
            when 0 then 'Before you share the results, set smallest_cell = {{ fewest }}.'
        end as remedy
    from small
    cross join smallest
)

{{ notes_from(['identifiable']) }}
