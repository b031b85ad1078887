with joint as (
    select * from {{ ref('int_joint_results') }}
),

gaps as (
    select * from {{ ref('int_gaps') }}
),

totals as (
    select * from {{ ref('int_all_totals') }}
    where age is not null and total_id = whole_total_id
),

sides as (
    select
        joint.*,
        of_both.sex,
        of_both.age,
        of_bmi.total_id,
        [of_bmi.total_id, of_factor.total_id, of_both.total_id] as total_ids,
        of_both.marks as total_marks
    from joint
    inner join totals as of_both using (result_id)
    inner join totals as of_bmi using (sex, age)
    inner join totals as of_factor using (sex, age)
    where joint.bmi_result_id = of_bmi.result_id and joint.factor_result_id = of_factor.result_id
)

select
    row_number() over (order by gaps.total_id, gaps.reference_total_id, other.result_id)::integer
        as gap_id,
    other.factor[len('bmi+') + 1:] as factor,
    other.risk_set,
    gaps.* exclude (risk_set, marks),  -- noqa: AM04, RF02
    other.total_ids,
    reference.total_ids as reference_total_ids,
    {{ marks_of_pair('other.total_marks', 'reference.total_marks') }} as marks
from gaps
inner join sides as other on gaps.total_id = other.total_id
inner join sides as reference
    on
        gaps.reference_total_id = reference.total_id
        and other.risk_set = reference.risk_set
        and other.is_indirect = reference.is_indirect
where list_contains(other.reference_bmi_result_ids, reference.bmi_result_id)
