models:
  - name: stg_region_people
    description: The UN's count of each region's people. One row per region and year.
    data_tests:
      - unique_key: {arguments: {columns: [region, year]}}
    columns:
      - {name: region, description: '{{ doc("region") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: people, description: People of all ages.}
