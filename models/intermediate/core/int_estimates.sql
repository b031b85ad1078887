-- A share of people rests on the shares alone, and not on the risks or the deaths.
with figures as (
    select
        * replace (
            if(measure = 'share_of_people', list_intersect(marks, [
                'simulated', 'published_table', 'coarse_ages', 'some_countries', 'unreliable',
                '_sampling_error'
            ]), marks) as marks
        )
    from {{ ref('int_figures') }}
),

measures as (
    select * from {{ source('raw', 'measures') }}
),

totals as (
    select * from {{ ref('int_all_totals') }}
    where (age_start is null or is_detailed) and is_only_for_gaps is not true
),

-- The result to quote for each of the other factors.
quoted as (
    select arg_min(result_id, preference) as result_id
    from totals
    where factor <> 'bmi' and age_start is null and coalesce(subgroup, 'all') = 'all'
    group by place, year, factor
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
),

regions as (
    select * from {{ ref('int_regions') }}
),

causes as (
    select * from {{ source('raw', 'set_causes') }}
),

best as (
    select * from {{ ref('int_best_samples') }}
),

ages as (
    select * from {{ source('raw', 'life_expectancy_ages') }}
),

published as (
    select
        figures.* exclude (draws),  -- noqa: AM04, RF02
        totals.* exclude (total_id, marks),  -- noqa: RF02
        -- A place or year that has no causes of death is quoted under the first all-cause set.
        risk_sets.is_headline or (
            risk_sets.is_fallback
            and not bool_or(risk_sets.is_headline and totals.age_start is null) over (
                partition by totals.place, totals.year, totals.survey_id, totals.subgroup
            )
        ) as is_headline_set,
        -- One study's variants by region or sex would crowd the range, and fit few populations.
        case
            when risk_sets.is_headline or risk_sets.is_variant is not true then figures.estimate
        end as estimate_in_range,
        case when risk_sets.is_bias_controlled then estimate_in_range end as controlled_estimate,
        regions.populations as summed_populations,
        -- A range over the risk sets joins two causes of the same name only if both have risks and
        -- both cover the same ICD-10 codes.
        case
            when totals.cause = 'all causes' then ''
            when causes.risks_of is not null then coalesce(causes.icd10, totals.risk_set)
            else totals.risk_set
        end as cause_definition
    from figures
    semi join measures using (measure)
    inner join totals using (total_id)
    left join risk_sets using (risk_set)
    left join regions using (result_id)
    left join causes
        on totals.risk_set = causes.risk_set and totals.cause = causes.cause
)

select
    published.*,  -- noqa: AM04
    min(published.estimate_in_range) over rivals as lowest,
    max(published.estimate_in_range) over rivals as highest,
    min(published.controlled_estimate) over rivals as controlled_lowest,
    max(published.controlled_estimate) over rivals as controlled_highest,
    count(published.estimate_in_range) over rivals as risk_sets_in_range,
    published.scenario_id is null
    and published.level = 'all'
    and published.age_start is null
    and published.cause = 'all causes'
    and coalesce(published.age = (select min(ages.age) from ages), true)
    -- A region has no sample. If a population has the same name as a region, the population's row
    -- is the one to quote.
    and case
        when published.factor <> 'bmi' then published.result_id in (from quoted)
        when not published.is_headline_set then false
        when best.survey_id is null then published.survey_id is null
        else
            published.survey_id is not null
            and published.survey_id = best.survey_id
            and published.subgroup = best.subgroup
            and published.bmi_measure = best.bmi_measure
    end as is_headline
from published
left join best on published.place = best.population and published.year = best.year
window
    rivals as (
        partition by
            published.place, {{ key_columns('sample', 'published') }}, published.year,
            published.factor, published.scenario_id, published.level, published.sex, published.age,
            published.age_start, published.cause, published.measure,
            published.summed_populations, published.cause_definition
    )
