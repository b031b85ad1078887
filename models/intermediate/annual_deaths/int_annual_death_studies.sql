with death_groups as (
    select * from {{ ref('int_annual_death_groups') }}
),

age_specific as (
    select
        totals.*,
        burden.attributable_deaths[1] as attributable_deaths,
        labels.is_mortality_approximated
    from {{ ref('int_death_totals') }} as totals
    inner join {{ ref('int_burden') }} as burden using (total_id)
    inner join {{ ref('int_period_labels') }} as labels using ({{ key_columns('result') }})
    where totals.sex is null and burden.sex is null and totals.subgroup = 'all'
),

labels as (
    select * from {{ ref('int_labels') }}
    where subgroup = 'all'
),

printed as (
    select
        inputs.study_id,
        inputs.risk_set,
        'measured' as bmi_measure,
        inputs.year,
        inputs.adults,
        inputs.total_deaths,
        null::double as age_specific_deaths,
        'published_table' as input_kind,
        false as is_borrowed,
        false as is_risk_approximated,
        {{ interval_includes('false', 'count(inputs.lower_95) > 0 and study.draws > 0') }}
            as interval_includes,
        false as is_mortality_approximated,
        false as is_risk_extended
    from {{ source('raw', 'allison_inputs') }} as inputs
    cross join {{ source('raw', 'study') }} as study
    group by
        inputs.study_id, inputs.risk_set, inputs.year, inputs.adults, inputs.total_deaths,
        study.draws
),

surveyed as (
    select distinct
        death_groups.study_id,
        death_groups.risk_set,
        death_groups.bmi_measure,
        death_groups.year,
        death_groups.adults,
        death_groups.total_deaths,
        age_specific.attributable_deaths as age_specific_deaths,
        {{ label_columns('labels') }},
        age_specific.is_mortality_approximated,
        {{ caution_columns('age_specific') }}
    from death_groups
    inner join age_specific
        on
            death_groups.study_id = age_specific.survey_id
            and death_groups.bmi_measure = age_specific.bmi_measure
            and death_groups.year = age_specific.year
            and death_groups.risk_set = age_specific.risk_set
    inner join labels
        on
            death_groups.study_id = labels.survey_id
            and death_groups.bmi_measure = labels.bmi_measure
            and death_groups.risk_set = labels.risk_set
)

select * from printed  -- noqa: AM07
union all by name
select * from surveyed
