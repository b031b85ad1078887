{{ config(materialized='view') }}

{{ deaths_in_draws(ref('int_fraction_draws'), 'attributable_fraction', 'attributable_deaths') }}
