select * from {{ source('raw', 'misreporting_coefficients') }}
