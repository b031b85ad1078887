with joint as (
    select * from {{ ref('int_joint_results') }}
),

single_parts as (
    select * from {{ ref('int_single_parts') }}
),

results as (
    select * from {{ ref('int_all_results') }}
),

overlaps_ as (
    select * from {{ source('raw', 'cause_overlaps') }}
),

band_deaths as (
    select * from {{ ref('int_band_deaths') }}
),

domain_deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

-- `is_rest` marks the residual cause, which holds all the deaths that the risk set does not name.
parts as (
    select
        single_parts.*,
        results.risk_set,
        row_number() over (one_band order by list_position(
            ['all causes', 'other natural causes', 'other'], single_parts.cause
        ) nulls last) = 1 as is_rest,
        {{ marks_of_all('single_parts.marks', 'one_band') }} as band_marks
    from single_parts
    inner join results using (result_id)
    where
        single_parts.result_id in (
            select unnest([joint.bmi_result_id, joint.factor_result_id]) from joint
        )
    window one_band as (
        partition by single_parts.result_id, single_parts.domain_id, single_parts.band_start
    )
),

rests as (
    select * from parts
    where is_rest
),

bands as (
    select
        row_number() over () as band_id,
        joint.result_id,
        joint.factor,
        one.part_id as one_rest,
        other.part_id as other_rest,
        one.period_id,
        one.domain_id,
        one.sex,
        one.age_start,
        one.age_end,
        greatest(one.band_start, other.band_start) as band_start,
        least(one.band_end, other.band_end) as band_end,
        least(one.respondents, other.respondents) as respondents,
        coalesce(one.causes_years, other.causes_years) as causes_years,
        list_distinct(list_concat(one.band_marks, other.band_marks)) as marks
    from joint
    inner join rests as one on joint.bmi_result_id = one.result_id
    inner join rests as other
        on
            joint.factor_result_id = other.result_id
            and one.sex = other.sex
            and one.age_start = other.age_start
    where one.band_start < other.band_end and one.band_end > other.band_start
),

{% for side in ['one', 'other'] %}
    {{ side }}_causes as (
        select
            bands.band_id,
            parts.part_id,
            parts.risk_set,
            parts.cause,
            parts.share_of_band as share
        from bands
        inner join rests on bands.{{ side }}_rest = rests.part_id
        inner join parts
            on
                rests.result_id = parts.result_id
                and rests.domain_id = parts.domain_id
                and rests.band_start = parts.band_start
        where not parts.is_rest
    ),
{% endfor %}

by_codes as (
    select
        one.band_id,
        one.part_id as one_id,
        other.part_id as other_id,
        one.share as one_share,
        other.share as other_share,
        least(one.share * overlaps_.most, other.share * overlaps_.other_most) as share
    from one_causes as one
    inner join overlaps_ using (risk_set, cause)
    inner join other_causes as other
        on
            one.band_id = other.band_id
            and overlaps_.other_risk_set = other.risk_set
            and overlaps_.other_cause = other.cause
    where one.share > 0 and other.share > 0
),

-- If the two sets' causes come from different sources, a cause's overlaps may add up to more than
-- the cause itself. They are then scaled down.
in_both as (
    select
        band_id,
        one_id,
        other_id,
        share * least(
            1,
            one_share / fsum(share) over (partition by band_id, one_id),
            other_share / fsum(share) over (partition by band_id, other_id)
        ) as share
    from by_codes
),

-- The part of a cause that overlaps none of the other set's causes lies in that set's residual
-- cause.
{% for side, facing in [('one', 'other'), ('other', 'one')] %}
    in_{{ side }}_alone as (
        select
            causes.band_id,
            causes.part_id as {{ side }}_id,
            bands.{{ facing }}_rest as {{ facing }}_id,
            causes.share - coalesce(fsum(in_both.share), 0) as share
        from {{ side }}_causes as causes
        inner join bands using (band_id)
        left join in_both
            on causes.band_id = in_both.band_id and causes.part_id = in_both.{{ side }}_id
        group by causes.band_id, causes.part_id, causes.share, bands.{{ facing }}_rest
    ),
{% endfor %}

in_neither as (
    select
        bands.band_id,
        bands.one_rest as one_id,
        bands.other_rest as other_id,
        rests.share_of_band - coalesce(fsum(in_other_alone.share), 0) as share
    from bands
    inner join rests on bands.one_rest = rests.part_id
    left join in_other_alone using (band_id)
    group by bands.band_id, bands.one_rest, bands.other_rest, rests.share_of_band
),

intersections as (
    {% for pairs in ['in_both', 'in_one_alone', 'in_other_alone', 'in_neither'] %}
        select * from {{ pairs }}
        where share > 1e-15
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

-- The source's error is that of BMI's cause if it has risks, and otherwise that of the factor's.
merged as (
    select
        intersections.band_id,
        one.fraction_id as bmi_fraction_id,
        other.fraction_id as factor_fraction_id,
        case
            when one.fraction_id is not null and one.cause <> 'all causes' then one.part_id
            when other.fraction_id is not null then other.part_id
        end as error_part_id,
        fsum(intersections.share) as share
    from intersections
    inner join single_parts as one on intersections.one_id = one.part_id
    inner join single_parts as other on intersections.other_id = other.part_id
    group by all
),

shared_out as (
    select
        bands.*,
        merged.* exclude (band_id, share),  -- noqa: RF02
        (bands.band_end - bands.band_start) / (bands.age_end - bands.age_start) as age_share,
        merged.share / fsum(merged.share) over (partition by bands.band_id) as share_of_band,
        share_of_band * coalesce(band_deaths.death_share, age_share) as cause_share,
        coalesce(band_deaths.people_share, age_share) as people_share
    from merged
    inner join bands using (band_id)
    left join band_deaths using (period_id, sex, band_start, band_end)
)

select
    (
        row_number() over (
            order by
                shared_out.result_id, shared_out.domain_id, shared_out.band_start,
                shared_out.bmi_fraction_id, shared_out.factor_fraction_id, shared_out.error_part_id
        ) + (select max(earlier.part_id) from single_parts as earlier)
    )::integer as part_id,
    shared_out.result_id,
    shared_out.factor,
    shared_out.period_id,
    shared_out.domain_id,
    shared_out.sex,
    shared_out.age_start,
    shared_out.age_end,
    shared_out.band_start,
    shared_out.band_end,
    'all causes' as cause,
    shared_out.cause_share,
    shared_out.share_of_band,
    shared_out.causes_years,
    true as has_deaths,
    errors.cause as error_cause,
    errors.log_error,
    case
        when coalesce(shared_out.bmi_fraction_id, shared_out.factor_fraction_id) is not null
            then
                dense_rank() over (
                    order by shared_out.bmi_fraction_id, shared_out.factor_fraction_id
                ) + (select max(earlier.fraction_id) from single_parts as earlier)
    end::integer as fraction_id,
    shared_out.bmi_fraction_id,
    shared_out.factor_fraction_id,
    deaths.deaths * shared_out.cause_share as deaths,
    deaths.exposure,
    deaths.exposure * shared_out.people_share as people,
    shared_out.respondents,
    shared_out.marks
from shared_out
left join domain_deaths as deaths using (domain_id, period_id)
left join single_parts as errors on shared_out.error_part_id = errors.part_id
