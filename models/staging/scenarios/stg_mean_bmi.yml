models:
  - name: stg_mean_bmi
    description: >-
      The distribution that gives risk categories their mean BMIs, from NHANES III. One row per half
      unit of BMI.
    data_tests:
      - unique_key: {arguments: {columns: [mean_bmi]}}
    columns:
      - name: mean_bmi
        description: The mean BMI of its people.
      - name: share
        description: Its share of adults.
