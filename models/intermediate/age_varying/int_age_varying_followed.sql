{{ config(materialized='view') }}

with followed as (
    select
        sample_groups.group_id,
        members.*
    from {{ ref('int_age_varying_members') }} as members
    inner join {{ ref('int_age_varying_groups') }} as sample_groups using (cohort_id, race, sex)
    where members.left_out_because is null
)

select
    * exclude (  -- noqa: AM04
        cohort_id, race, sex, survey_year, birth_cohort, is_in_group, left_out_because
    )
from followed
