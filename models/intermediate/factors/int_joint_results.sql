with parts as (
    select * from {{ ref('int_single_parts') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
    where is_headline or is_fallback
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

comparisons as (
    select * from {{ ref('int_comparisons') }}
),

factor_results as (
    select * from {{ ref('int_factor_results') }}
),

-- The results that have all the age groups of at least one sex.
whole as (
    select result_id
    from parts
    group by result_id, sex
    having count(distinct domain_id) = (select count(*) from {{ ref('int_age_groups') }})
),

of_bmi as (
    select
        results.*,
        risk_sets.is_headline,
        periods.is_mortality_borrowed
    from {{ ref('int_results') }} as results
    semi join whole using (result_id)
    inner join risk_sets using (risk_set)
    inner join periods using (survey_id, subgroup, period_id)
    where results.subgroup = 'all'
),

of_factors as (
    select factor_results.* from factor_results
    semi join whole using (result_id)
    where factor_results.subgroup = 'all'
),

-- A survey's BMI goes with its own shares of the factor, or else with its population's best.
candidates as (
    select
        of_bmi.* exclude (result_id, risk_set, marks),  -- noqa: AM04, RF02
        of_bmi.result_id as bmi_result_id,
        of_factors.result_id as factor_result_id,
        'bmi+' || of_factors.factor as factor,
        of_bmi.risk_set || '+' || of_factors.risk_set as risk_set,
        of_factors.is_indirect,
        of_factors.is_spare,
        of_factors.set_position,
        list_concat(of_bmi.marks, of_factors.marks) as marks
    from of_bmi
    inner join of_factors using (period_id)
    where
        of_bmi.survey_id = of_factors.survey_id
        or not (of_bmi.is_mortality_borrowed or of_factors.is_mortality_borrowed)
    qualify row_number() over (
        partition by of_bmi.result_id, of_factors.risk_set, of_factors.is_indirect
        order by of_bmi.survey_id = of_factors.survey_id desc, of_factors.preference asc
    ) = 1
),

ranked as (
    select
        *,
        row_number() over (
            partition by factor, {{ key_columns('sample') }}, year
            order by is_spare asc, is_indirect desc, is_headline desc, set_position asc
        )::integer as choice
    from candidates
),

-- The two sides of a gap must have the same risks and method, which may not be their own best.
gaps as (
    select
        other.bmi_result_id,
        other.factor_result_id,
        [reference.bmi_result_id, reference.factor_result_id] as reference_result_ids
    from comparisons
    inner join ranked as other
        on
            comparisons.survey_id = other.survey_id
            and comparisons.bmi_measure = other.bmi_measure
            and comparisons.comparison_year = other.year
    inner join ranked as reference
        on
            comparisons.reference_survey_id = reference.survey_id
            and comparisons.reference_bmi_measure = reference.bmi_measure
            and comparisons.year = reference.year
            and other.risk_set = reference.risk_set
            and other.is_indirect = reference.is_indirect
    qualify row_number() over (
        partition by other.factor, {{ key_columns('sample', 'comparisons') }}, comparisons.year
        order by
            other.is_spare and reference.is_spare, other.choice + reference.choice, other.choice
    ) = 1
),

references_ as (
    select
        bmi_result_id,
        factor_result_id,
        list(reference_result_ids[1]) as reference_bmi_result_ids
    from gaps
    group by all
)

select
    (
        row_number() over (order by ranked.bmi_result_id, ranked.factor_result_id)
        + (select max(factor_results.result_id) from factor_results)
    )::integer as result_id,
    ranked.factor,
    {{ key_columns('result', 'ranked') }},
    ranked.period_id,
    ranked.years_pooled,
    ranked.population,
    ranked.series_id,
    ranked.survey_year,
    ranked.grouping,
    ranked.is_detailed,
    ranked.marks,
    ranked.is_indirect,
    ranked.is_mortality_borrowed,
    ranked.choice > 1 as is_only_for_gaps,
    row_number() over (
        partition by ranked.factor, ranked.population, ranked.year
        order by
            ranked.choice asc, ranked.is_headline desc, surveys.is_reference desc,
            surveys.position asc, abs(ranked.survey_year - ranked.year) asc,
            {{ measure_rank('ranked.bmi_measure') }} asc, ranked.bmi_result_id asc
    )::integer as preference,
    ranked.bmi_result_id,
    ranked.factor_result_id,
    references_.reference_bmi_result_ids
from ranked
inner join surveys using (survey_id)
left join references_ using (bmi_result_id, factor_result_id)
where
    ranked.choice = 1
    or references_.bmi_result_id is not null
    or [ranked.bmi_result_id, ranked.factor_result_id]
    in (select gaps.reference_result_ids from gaps)
