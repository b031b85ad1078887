# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}

models:
  - name: regional_burden
    description: >-
      Deaths and years lost to high BMI in the world and in each of the UN's regions. A region is
      the sum of those of its countries that the study has. One row per region, year and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [region, year, risk_set]}}
    columns:
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: region_level, data_type: varchar, description: '{{ doc("region_level") }}'}
      - name: populations
        data_type: bigint
        description: >-
          The number of the region's countries in the sum.
      - name: share_of_people_covered
        data_type: double
        description: >-
          The share of the region's people of all ages who live in the summed countries, by the UN's
          counts. No deaths are added for the other countries. NULL in a year for which the UN's
          files have no populations.
      - {name: deaths, data_type: double, description: '{{ doc("study_deaths") }}'}
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - {name: attributable_deaths_lower_95, <<: *lower_limit}
      - {name: attributable_deaths_upper_95, <<: *upper_limit}
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - {name: premature_deaths_lower_95, <<: *lower_limit}
      - {name: premature_deaths_upper_95, <<: *upper_limit}
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - {name: attributable_yll_lower_95, <<: *lower_limit}
      - {name: attributable_yll_upper_95, <<: *upper_limit}
      - {name: share_of_deaths, data_type: double, description: '{{ doc("share_of_deaths") }}'}
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - {name: standardized_rate, data_type: double, description: '{{ doc("standardized_rate") }}'}
      - {name: standardized_rate_lower_95, <<: *lower_limit}
      - {name: standardized_rate_upper_95, <<: *upper_limit}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: life_expectancy_female
        data_type: double
        description: >-
          Women's life expectancy at `age`, in the summed countries together.
      - name: life_expectancy_male
        data_type: double
        description: >-
          Men's life expectancy at `age`, in the summed countries together.
      - name: years_lost_female
        data_type: double
        description: >-
          The years of life expectancy at `age` that women lose to high BMI.
      - {name: years_lost_female_lower_95, <<: *lower_limit}
      - {name: years_lost_female_upper_95, <<: *upper_limit}
      - name: years_lost_male
        data_type: double
        description: >-
          The years of life expectancy at `age` that men lose to high BMI.
      - {name: years_lost_male_lower_95, <<: *lower_limit}
      - {name: years_lost_male_upper_95, <<: *upper_limit}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
