with results as (
    select
        *,
        'bmi' as factor
    from {{ ref('int_results') }}
    union all by name
    select * from {{ ref('int_factor_results') }}
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

cause_shares as (
    select * from {{ ref('int_cause_shares') }}
),

set_causes as (
    select * from {{ source('raw', 'set_causes') }}
),

domains as (
    select * from {{ ref('int_all_domains') }}
),

deaths as (
    select * from {{ ref('int_domain_deaths') }}
),

ages as (
    select * from {{ ref('int_ages') }}
),

band_deaths as (
    select * from {{ ref('int_band_deaths') }}
),

risk_bands as (
    select * from {{ ref('int_risk_bands') }}
),

-- Where a study has no mortality, an age group's deaths are taken to be spread as in the standard
-- population, with death rates that double every eight years of age.
bands as (
    select
        risk_bands.*,
        risk_bands.band_end - risk_bands.band_start = risk_bands.age_end - risk_bands.age_start
            as is_whole_group,
        fsum((ages.standard_people + 1e-9) * power(2, ages.age / 8)) as usual_deaths,
        usual_deaths / fsum(usual_deaths) over (
            partition by risk_bands.risk_set, risk_bands.age_start
        ) as usual_death_share
    from risk_bands
    inner join ages on risk_bands.band_start <= ages.age and risk_bands.band_end > ages.age
    group by
        risk_bands.risk_set, risk_bands.age_start, risk_bands.age_end, risk_bands.band_start,
        risk_bands.band_end
),

-- A set that is not by cause has one cause, "all causes", which holds every death of a band.
causes as (
    select
        results.result_id,
        schedules.sex,
        schedules.band_start,
        'all causes' as cause,
        null as cause_share,
        null as causes_years,
        true as has_deaths,
        null as log_error,
        [] as marks,
        schedules.schedule_id,
        schedules.is_risk_extended
    from results
    inner join schedules using (risk_set)
    where schedules.cause is null

    union all

    select
        results.result_id,
        cause_shares.sex,
        cause_shares.band_start,
        cause_shares.cause,
        cause_shares.share as cause_share,
        cause_shares.causes_years,
        cause_shares.has_deaths,
        cause_shares.log_error,
        cause_shares.marks,
        schedules.schedule_id,
        bool_or(schedules.is_risk_extended) over one_band as is_risk_extended
    from results
    inner join cause_shares using (period_id, risk_set)
    inner join set_causes using (risk_set, cause)
    left join schedules
        on
            results.risk_set = schedules.risk_set
            and set_causes.risks_of = schedules.cause
            and cause_shares.sex = schedules.sex
            and cause_shares.band_start = schedules.band_start
    window one_band as (partition by results.result_id, cause_shares.sex, cause_shares.band_start)
    qualify count(schedules.schedule_id) over one_band > 0
),

shared_out as (
    select
        causes.* exclude (cause_share),  -- noqa: AM04, RF02
        bands.age_start,
        bands.band_end,
        coalesce(
            causes.cause_share,
            if(bands.is_whole_group, 1, band_deaths.death_share),
            bands.usual_death_share
        ) as cause_share,
        if(bands.is_whole_group, 1, band_deaths.people_share) as people_share,
        not bands.is_whole_group and band_deaths.death_share is null as is_spread_as_usual
    from causes
    inner join results using (result_id)
    inner join bands using (risk_set, band_start)
    left join band_deaths using (period_id, sex, band_start, band_end)
)

-- BMI's results and domains have the first ids, and so its parts and fractions have too.
select
    (row_number() over (
        order by results.result_id, domains.domain_id, shared_out.band_start, shared_out.cause
    ) - 1)::integer as part_id,
    results.result_id,
    results.factor,
    results.period_id,
    domains.domain_id,
    domains.sex,
    domains.age_start,
    domains.age_end,
    shared_out.band_start,
    shared_out.band_end,
    shared_out.cause,
    shared_out.cause_share,
    shared_out.cause_share / fsum(shared_out.cause_share) over (
        partition by results.result_id, domains.domain_id, shared_out.band_start
    ) as share_of_band,
    shared_out.causes_years,
    shared_out.has_deaths,
    shared_out.log_error,
    shared_out.schedule_id,
    -- Parts that differ only in their year share a fraction, so it is drawn once.
    case
        when shared_out.schedule_id is not null
            then
                dense_rank() over (
                    order by
                        shared_out.schedule_id is null, domains.domain_id, shared_out.schedule_id
                ) - 1
    end::integer as fraction_id,
    deaths.deaths * shared_out.cause_share as deaths,
    deaths.exposure,
    deaths.exposure * shared_out.people_share as people,
    domains.respondents,
    list_concat(domains.marks, shared_out.marks, {{ marks_where({
        'risk_extended': 'shared_out.is_risk_extended',
        'mortality_approximated': 'shared_out.is_spread_as_usual',
        'unreliable': 'not domains.is_reliable',
        '_reliability_checked': 'domains.is_reliable is not null',
        '_source_error': 'shared_out.log_error > 0 and study.draws > 0',
    }) }}) as marks
from results
inner join shared_out using (result_id)
inner join domains using ({{ key_columns('sample') }}, sex, age_start)
left join deaths on domains.domain_id = deaths.domain_id and results.period_id = deaths.period_id
cross join {{ source('raw', 'study') }} as study
