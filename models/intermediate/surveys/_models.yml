models:
  - name: int_cells
    description: >-
      The respondents who are used, summed. One row per sample, value of `by`, replicate, stratum,
      PSU, sex, age group and BMI bin, or level of another factor.
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [by_value, replicate, stratum, psu, sex, age_start, bmi_bin]
    columns:
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}

  - name: int_domain_cells
    description: >-
      Cells with their domain and the size of their stratum. One row per domain, value of `by`,
      replicate, stratum, PSU and BMI bin.
    data_tests:
      - unique_key:
          arguments:
            columns: [domain_id, by_value, replicate, stratum, psu, bmi_bin]
    columns:
      - name: whole_domain_id
        description: The domain of the same measure, sex and age in the whole survey.
      - {name: units, description: '{{ doc("units") }}'}
      - {name: sampled_fraction, description: '{{ doc("sampled_fraction") }}'}

  - name: int_domains
    description: The groups that have a BMI distribution. One row per sample, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}
    columns:
      - {name: respondents, description: Their number. NULL for a published table or a forecast.}
      - {name: last_weight, description: 'Its `weight` or, for a forecast, the last observed one.'}

  - name: int_exclusions
    description: Respondents who are left out. One row per survey, BMI measure and reason.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, reason]}}

  - name: int_lookups
    description: Lists that give an age its group and a BMI its bin, without a join. One row.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_edges]}}
    columns:
      - name: age_starts
        description: The age group of each age from 0 to 110, or NULL where it is in none.
      - {name: bmi_edges, description: 'The edges between the BMI bins, rising.'}
      - name: bins_by_tenth
        description: >-
          The bin of each tenth of a BMI unit from 0 to 100, or NULL where an edge falls inside it.

  - name: int_placed_respondents
    description: >-
      Respondents in their age group and BMI bin. One row per survey, BMI measure and row of its
      file.
    # A key test would cost more than the reduction. every_row_is_counted finds repeated rows.
    config: {tags: [respondents]}
    columns:
      - {name: is_corrected, description: '{{ doc("is_corrected") }}'}
      - {name: is_size_impossible, description: '{{ doc("is_size_impossible") }}'}
      - {name: is_weight_zero, description: Whether the survey weight is 0. NULL if it is missing.}
      - name: is_bmi_out_of_range
        description: Whether the BMI is outside the survey's range. NULL if it is missing.

  - name: int_published_ages
    description: >-
      The weights of the ages in a published share. One row per band, age group of the study (NULL
      for other ages) and decade of the pattern by age.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, age_start, pattern_row]}}
    columns:
      - name: pattern_row
        description: The decade of these ages, from 0 for under 30 to 6 for 80 and over.
      - {name: ages, description: How many single ages these are.}
      - {name: weight, description: Their weight within the band.}

  - name: int_published_share_draws
    description: >-
      Draws of published shares, spread over the study's ages and bins. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}

  - name: int_respondents
    description: >-
      Respondents with their BMI, and again with BMI corrected for misreporting where it can be. One
      row per survey, BMI measure and row of its file.
    # A key test would cost more than the reduction. every_row_is_counted finds repeated rows.
    config: {tags: [respondents]}
    columns:
      - {name: weight_kg, description: Weight in kilograms. NULL if no BMI is made from it.}

  - name: int_sample_degrees
    description: The degrees of freedom of the draws. One row per sample that has respondents.
    data_tests:
      - unique_key: {arguments: {key: sample}}

  - name: int_samples
    description: What each survey offers. One row per survey, subgroup and BMI measure.
    data_tests:
      - unique_key: {arguments: {key: sample}}
    columns:
      - name: correction_error
        description: >-
          The standard deviation of the error that our correction of self-reports leaves, in probits
          of the share above a BMI. NULL unless we corrected this BMI.

  - name: int_share_draws
    description: Draws of every BMI distribution. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}

  - name: int_sizes
    description: >-
      The people that a survey's weights stand for. One row per domain that has respondents.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
    columns:
      - {name: respondents, description: 'Those with a weight, whether or not they have a BMI.'}
      - {name: people, description: The sum of their weights.}

  - name: int_strata
    description: The size of the design. One row per survey, BMI measure and stratum.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, stratum]}}
    columns:
      - {name: is_fpc_a_count, description: Whether `fpc` counts units and is not a fraction.}

  - name: int_survey_share_draws
    description: >-
      Bootstrap draws of the BMI distribution of respondents. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}

  - name: int_surveyed_domains
    description: >-
      The groups that have respondents. One row per sample, sex and age group. Results read
      `int_domains`, which lacks those that are withheld.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}
    columns:
      - {name: is_withheld, description: Whether it is in `int_withheld_domains`.}

  - name: int_withheld_domains
    description: >-
      The groups that have fewer respondents than `smallest_cell`, or that would give so few away by
      subtraction. One row per such sample, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}

  - name: int_tallies
    description: >-
      All respondents summed, the excluded too: the one pass over them. One row per survey, BMI
      measure, replicate, stratum, PSU, reason for exclusion, subgroup, sex, age group and BMI bin.
      The excluded have replicate 0 alone and no bin. Those who are filtered out, or lack a sex, an
      age group or a weight, have no subgroup, sex or age group either.
    config: {tags: [respondents], contract: {enforced: true}}
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [replicate, stratum, psu, exclusion_reason, sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - {name: replicate, data_type: integer}
      - {name: stratum, data_type: varchar}
      - {name: psu, data_type: varchar}
      - name: exclusion_reason
        data_type: varchar
        description: Why these respondents are left out. NULL if they are used.
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: bmi_bin, data_type: integer}
      - {name: respondents, data_type: bigint}
      - {name: weight, data_type: double}
      - {name: squared_weight, data_type: double}
      - {name: least_fpc, data_type: double}
      - {name: greatest_fpc, data_type: double}

unit_tests:
  - name: a_range_includes_its_lower_edge_even_inside_a_tenth
    model: int_placed_respondents
    given:
      - input: ref('int_lookups')
        rows:
          - {age_starts: '[NULL, 1]', bmi_edges: '[0.1, 0.25]', bins_by_tenth: '[0, 1, NULL, 2]'}
      - input: ref('int_respondents')
        rows:
          - {age: 0.9, bmi: 0.099999, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1, bmi: 0.1, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1.9, bmi: 0.249999, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1, bmi: 0.25, bmi_min: 0.1, bmi_max: 0.25}
          - {age: null, bmi: 0.3, bmi_min: 0.1, bmi_max: 0.25}
    expect:
      rows:
        - {age_start: null, bmi_bin: 0, is_bmi_out_of_range: true}
        - {age_start: 1, bmi_bin: 1, is_bmi_out_of_range: false}
        - {age_start: 1, bmi_bin: 1, is_bmi_out_of_range: false}
        - {age_start: 1, bmi_bin: 2, is_bmi_out_of_range: false}
        - {age_start: null, bmi_bin: 2, is_bmi_out_of_range: true}

  - name: self_reports_are_corrected_before_bmi_is_formed
    model: int_respondents
    given:
      - input: source('raw', 'misreporting_coefficients')
        format: csv
        rows: |
          quantity,sex,age_start,reported,reported_squared,age,age_squared,constant
          weight_kg,male,50,1,0.001,0.1,-0.001,0.039
          weight_kg,male,18,9,0,0,0,0
          height_m,male,50,0.5,0.25,-0.001,0,-0.05
          bmi,male,50,1.2,-0.002,0.01,0,-3
      - input: ref('stg_respondents')
        rows:
          - {has_bmi_column: false, is_correctable: true, sex: male, age: 60, height_cm: 180,
             weight_kg: 81}
          - {has_bmi_column: true, is_correctable: true, sex: male, age: 60, weight_kg: 81, bmi: 25}
          - {has_bmi_column: true, is_correctable: true, sex: male, age: 60, height_cm: 999,
             weight_kg: 81, bmi: 30}
          - {has_bmi_column: true, is_correctable: true, sex: male, age: 60, bmi: 99}
    expect:
      rows:
        - {is_corrected: false, bmi: 25}
        # 81 + 6.561 + 6 - 3.6 + 0.039 = 90 kg, and 0.9 + 0.81 - 0.06 - 0.05 = 1.6 m
        - {is_corrected: true, bmi: 35.15625}
        - {is_corrected: false, bmi: 25}
        - {is_corrected: true, bmi: 35.15625}
        - {is_corrected: false, bmi: 30}
        # 36 - 1.8 + 0.6 - 3 = 31.8
        - {is_corrected: true, bmi: 31.8}
        - {is_corrected: false, bmi: 99}
        # At 60 the correction is 72 - 7.2 + 0.6 - 3 - 60 = 2.4
        - {is_corrected: true, bmi: 101.4}

  - name: negative_codes_are_not_measurements_and_halves_round_up
    model: int_respondents
    given:
      - input: source('raw', 'misreporting_coefficients')
        rows: []
      - input: ref('stg_respondents')
        rows:
          - {has_bmi_column: true, age: -9, bmi: -1}
          - {has_bmi_column: false, age: 50, height_cm: -180, weight_kg: 81}
          - {has_bmi_column: true, age: 51, bmi: 29.95, bmi_steps_per_unit: 10}
          - {has_bmi_column: true, age: 52, bmi: 29.94, bmi_steps_per_unit: 10}
    expect:
      rows:
        - {age: null, bmi: null}
        - {age: 50, bmi: null}
        - {age: 51, bmi: 30}
        - {age: 52, bmi: 29.9}

  - name: each_respondent_is_counted_under_the_first_reason_that_applies
    model: int_tallies
    given:
      - input: ref('stg_sample_options')
        rows:
          - {sample_id: 1, survey_id: s, bmi_measure: measured}
      - input: ref('stg_replicates')
        rows: []
      - input: ref('int_placed_respondents')
        format: csv
        rows: |
          sample_id,survey_weight,is_filtered_out,is_age_missing,age_start,is_female,is_weight_zero,is_unwanted_proxy,is_unwanted_pregnancy,is_size_impossible,is_bmi_out_of_range
          1,2,false,false,50,true,false,false,false,false,false
          1,3,,false,50,true,false,false,false,,false
          1,1,true,true,,,false,true,true,true,true
          1,1,false,true,,,false,true,true,true,true
          1,1,false,false,,,false,true,true,true,true
          1,1,false,false,50,,false,true,true,true,true
          1,,false,false,50,true,,true,true,true,true
          1,0,false,false,50,true,true,true,true,true,true
          1,1,false,false,50,true,false,true,true,true,true
          1,1,false,false,50,true,false,false,true,true,true
          1,1,false,false,50,true,false,false,false,true,true
          1,1,false,false,50,true,false,false,false,false,
          1,1,false,false,50,true,false,false,false,false,true
    expect:
      format: csv
      rows: |
        exclusion_reason,sex,respondents,weight,squared_weight
        ,female,2,5,13
        filtered_out,,1,1,1
        missing_age,,1,1,1
        outside_age_groups,,1,1,1
        missing_sex,,1,1,1
        missing_weight,,1,,
        zero_weight,,1,0,0
        proxy,female,1,1,1
        pregnant,female,1,1,1
        impossible_height_or_weight,female,1,1,1
        missing_bmi,female,1,1,1
        bmi_out_of_range,female,1,1,1

  - name: replicate_weights_are_summed_for_those_who_are_used
    model: int_tallies
    given:
      - input: ref('stg_sample_options')
        rows:
          - {sample_id: 1, survey_id: s, bmi_measure: measured, has_replicates: true}
      - input: ref('stg_replicates')
        rows:
          - {sample_id: 1, replicate: 1}
          - {sample_id: 1, replicate: 2}
      - input: ref('int_placed_respondents')
        format: csv
        rows: |
          sample_id,has_replicates,subgroup,survey_weight,replicate_weights,is_filtered_out,age_start,is_female,is_weight_zero,is_bmi_out_of_range
          1,true,north,2,"[4, 0]",false,50,true,false,false
          1,true,north,3,"[1, 6]",false,50,true,false,false
          1,true,,1,"[0, 2]",false,50,true,false,false
          1,true,north,7,"[7, 7]",true,50,true,false,false
    expect:
      format: csv
      rows: |
        replicate,exclusion_reason,subgroup,respondents,weight
        0,,north,2,5
        1,,north,2,5
        2,,north,2,6
        0,,,1,1
        1,,,1,0
        2,,,1,2
        0,filtered_out,,1,7
