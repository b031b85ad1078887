with comparisons as (
    select * from {{ ref('int_comparisons') }}
),

results as (
    select * from {{ ref('int_results') }}
),

paired as (
    select
        own.result_id,
        reference.result_id as reference_result_id,
        {{ key_columns('sample', 'comparisons') }},
        comparisons.reference_survey_id,
        comparisons.reference_bmi_measure,
        comparisons.year,
        comparisons.comparison_year,
        own.risk_set,
        own.sex,
        own.age,
        own.population,
        own.life_expectancy - reference.life_expectancy as gap_years,
        own.survey_year,
        {{ paired_label_columns('own', 'reference') }}
    from comparisons
    inner join results as own
        on
            comparisons.survey_id = own.survey_id
            and comparisons.subgroup = own.subgroup
            and comparisons.bmi_measure = own.bmi_measure
            and comparisons.comparison_year = own.year
    inner join results as reference
        on
            comparisons.reference_survey_id = reference.survey_id
            and comparisons.reference_bmi_measure = reference.bmi_measure
            and comparisons.year = reference.year
            and own.risk_set = reference.risk_set
            and own.sex = reference.sex
            and own.age = reference.age
    where reference.subgroup = 'all'
)

-- The average takes each longer-lived population once, by its best measure of BMI.
select
    *,
    {{ errors_in_words() }} as interval_includes,
    dense_rank() over (order by reference_survey_id, year, risk_set, sex, age)::integer
        as summary_id,
    gap_years > 0 and row_number() over (
        partition by population, reference_survey_id, year, risk_set, sex, age
        order by
            {{ measure_rank('bmi_measure') }},
            abs(year - comparison_year),
            survey_id
    ) = 1 as is_in_summary
from paired
