models:
  - name: int_respondents
    description: >-
      Respondents with their BMI, and again with BMI corrected for misreporting where it can be. One
      row per survey, BMI measure and row of its file.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, source_row]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: survey_weight, description: '{{ doc("survey_weight") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age in years.
      - {name: is_proxy, description: '{{ doc("is_proxy") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - name: is_size_impossible
        description: Whether the BMI rests on a height or weight that no adult has.
      - {name: bmi, description: '{{ doc("bmi") }}'}

  - name: int_tallies
    description: >-
      All respondents summed, the excluded too: the one pass over them. One row per survey, BMI
      measure, stratum and PSU, and then either reason for exclusion or sex, age group and BMI bin.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, bmi_measure, stratum, psu, exclusion_reason, sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - name: exclusion_reason
        description: Why these respondents are left out. NULL if they are used.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}

  - name: int_strata
    description: The size of the design. One row per survey, BMI measure and stratum.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, stratum]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - name: single_psu
        description: The study's rule for a stratum with one unit.
      - {name: units, description: '{{ doc("units") }}'}

  - name: int_cells
    description: >-
      The respondents who are used, summed. One row per sample, stratum, PSU, sex, age group and BMI
      bin.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, stratum, psu, sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}

  - name: int_published_ages
    description: How the single ages weigh in a published figure. One row per band and age.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, age]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - name: age
        description: A single year of age.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: weight
        description: The age's weight within its band.

  - name: int_domains
    description: The groups that have a BMI distribution. One row per sample, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, bmi_measure, sex, age_start]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: respondents
        description: The number of respondents. NULL for a published table.
      - {name: weight, description: '{{ doc("weight") }}'}

  - name: int_domain_cells
    description: >-
      Cells with their domain and the size of their stratum. One row per domain, stratum, PSU and
      BMI bin.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, stratum, psu, bmi_bin]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}
      - {name: units, description: '{{ doc("units") }}'}
      - {name: is_single_psu_adjusted, description: '{{ doc("is_single_psu_adjusted") }}'}

  - name: int_survey_share_draws
    description: >-
      Bootstrap draws of the BMI distribution of respondents. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}

  - name: int_published_share_draws
    description: >-
      Draws of published shares, spread over the study's ages and bins. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}

  - name: int_share_draws
    description: Draws of every BMI distribution. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}
