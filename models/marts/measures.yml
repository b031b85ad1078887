models:
  - name: measures
    description: What `estimates` can measure. One row per measure.
    data_tests:
      - unique_key: {arguments: {columns: [measure]}}
    columns:
      - name: measure
        data_type: varchar
        description: Its name in `estimates`.
      - name: label
        data_type: varchar
        description: Its name for a reader.
      - name: unit
        data_type: varchar
        description: The unit of its estimates.
      - name: is_additive
        data_type: boolean
        description: >-
          Whether its estimates add up over sexes, age groups, causes and countries. Their limits
          never do.
      - name: number_format
        data_type: varchar
        description: How to print it, as a format of Python or D3, such as `.1%`.
