with cells as (
    select * from {{ ref('int_cells') }}
    where replicate = 0 and factor <> 'bmi'
),

tallies as (
    select * from {{ ref('int_factor_tallies') }}
    where replicate = 0
),

withheld as (
    select * from {{ ref('int_withheld_domains') }}
),

degrees as (
    select * from {{ ref('int_sample_degrees') }}
),

table_ages as (
    select * from {{ ref('int_factor_table_ages') }}
),

impacts as (
    select * from {{ ref('int_smoking_impacts') }}
    where is_usable
),

bmi_domains as (
    select * from {{ ref('int_domains') }}
),

bmi_sizes as (
    select * from {{ ref('int_sizes') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

own_periods as (
    select * from {{ ref('int_sample_periods') }}
    where subgroup = 'all' and not is_mortality_borrowed
),

comparisons as (
    select * from {{ ref('int_comparisons') }}
),

-- Those who gave no level still count among the people that the survey stands for.
sizes as (
    select
        factor,
        survey_id,
        member_of.subgroup,
        sex,
        age_start,
        fsum(weight) as people
    from tallies, unnest({{ subgroups_in('tallies.subgroup') }}) as member_of (subgroup)
    group by all
),

surveyed as (
    select
        cells.factor,
        {{ key_columns('sample', 'cells') }},
        cells.sex,
        cells.age_start,
        sum(cells.respondents)::bigint as respondents,
        fsum(cells.weight) as weight,
        any_value(sizes.people) as people,
        any_value(surveys.input_kind) = 'simulated' as is_simulated,
        true as has_sampling_error
    from cells
    anti join withheld using ({{ key_columns('sample') }}, sex, age_start)
    inner join sizes using (factor, survey_id, subgroup, sex, age_start)
    inner join surveys using (survey_id)
    group by all
),

people_of_surveys as (
    select
        bmi_domains.survey_id,
        bmi_domains.sex,
        bmi_domains.age_start,
        max(bmi_sizes.people) as people
    from bmi_domains
    inner join bmi_sizes using (domain_id)
    where bmi_domains.subgroup = 'all'
    group by all
),

published as (
    select
        table_ages.factor,
        table_ages.survey_id,
        'all' as subgroup,
        table_ages.factor as bmi_measure,
        table_ages.sex,
        table_ages.age_start,
        people_of_surveys.people,
        true as is_published_table,
        bool_or(table_ages.is_coarse) as is_coarse,
        bool_and(table_ages.has_sampling_error) as has_sampling_error
    from table_ages
    left join people_of_surveys using (survey_id, sex, age_start)
    group by all
),

direct as (
    select * from surveyed
    union all by name
    select * from published
),

-- A survey that has only some sexes or ages does not prevent the indirect estimate.
with_smoking as (
    select survey_id
    from direct
    where factor = 'smoking' and subgroup = 'all'
    group by survey_id
    having count(*) = 2 * (select count(*) from age_groups)
),

compared as (
    select
        survey_id,
        comparison_year as year
    from comparisons
    union distinct
    select
        reference_survey_id as survey_id,
        year
    from comparisons
),

-- The indirect estimate takes the deaths of the population's first survey.
populations as (
    select
        own_periods.*,
        bool_or(own_periods.survey_id in (from with_smoking)) over one_year as is_surveyed,
        bool_or(compared.survey_id is not null) over one_year as is_compared
    from own_periods
    inner join surveys using (survey_id)
    left join compared using (survey_id, year)
    window one_year as (partition by own_periods.population, own_periods.year)
    qualify row_number() over (
        one_year order by surveys.is_reference desc, surveys.position asc, own_periods.survey_id asc
    ) = 1
),

-- Both sides of a gap must use the same method. If any side lacks a survey of smoking, every side
-- therefore gets the indirect estimate.
indirect as (
    select
        'smoking' as factor,
        populations.survey_id,
        'all' as subgroup,
        'smoking/' || populations.year as bmi_measure,
        impacts.sex,
        impacts.age_start,
        impacts.period_id,
        impacts.smokers,
        populations.is_surveyed as is_spare
    from populations
    inner join impacts using (period_id)
    where
        not populations.is_surveyed or (
            populations.is_compared and exists (
                select 1 from populations as others
                where others.is_compared and not others.is_surveyed
            )
        )
),

domains as (
    select * from direct
    union all by name
    select * from indirect
)

select
    (
        row_number() over (
            order by {{ key_columns('sample', 'domains') }}, domains.sex, domains.age_start
        ) + (select coalesce(max(bmi_domains.domain_id), 0) from bmi_domains)
    )::integer as domain_id,
    domains.factor,
    {{ key_columns('sample', 'domains') }},
    domains.sex,
    domains.age_start,
    age_groups.age_end,
    domains.respondents,
    domains.weight,
    domains.people,
    degrees.degrees_of_freedom,
    domains.respondents >= {{ least_respondents() }}
    and degrees.degrees_of_freedom >= {{ least_degrees_of_freedom() }} as is_reliable,
    domains.period_id,
    domains.smokers,
    domains.is_spare is true as is_spare,
    {{ marks_where({
        'simulated': 'domains.is_simulated',
        'published_table': 'domains.is_published_table',
        'coarse_ages': 'domains.is_coarse',
        'indirect': 'domains.smokers is not null',
        '_sampling_error': 'domains.has_sampling_error and study.draws > 0',
    }) }} as marks
from domains
inner join age_groups using (age_start)
left join degrees using ({{ key_columns('sample') }})
cross join study
