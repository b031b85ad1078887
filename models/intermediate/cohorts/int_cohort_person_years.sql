{{ config(materialized='view') }}

with sample_members as (
    select * from {{ ref('int_cohort_sample_members') }}
),

people as (
    select * from {{ ref('int_cohort_people') }}
),

years as (
    select
        *,
        unnest(generate_series((first_month + 5) // 12, (last_month + 5) // 12)) as years_on
    from sample_members
    where model = 'discrete_hazard' and exclusion_reason is null
),

months as (
    select
        *,
        greatest(12 * years_on - 5, first_month) as from_month,
        least(12 * years_on + 6, last_month) as to_month
    from years
)

select
    months.cohort_id,
    months.sample,
    months.member_id,
    (floor(people.age) + months.years_on)::integer as attained_age,
    (months.to_month - months.from_month + 1)::integer as months_at_risk,
    people.died and months.to_month = ceil(people.follow_up_months) as died
from months
inner join people on months.member_id = people.member_id
