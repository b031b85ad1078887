models:
  - name: exclusions
    description: >-
      How many of each survey's respondents were left out, and why. Each is counted under the first
      reason that applies, so these counts and `samples.respondents` add up to the rows read. One
      row per survey, BMI measure and reason that occurs.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, reason]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: reason
        data_type: varchar
        description: >-
          In order: `filtered_out`, `missing_age`, `outside_age_groups`, `missing_sex`,
          `missing_weight`, `zero_weight` (in NHANES, not examined), `proxy`, `pregnant`,
          `impossible_height_or_weight`, `missing_bmi` (non-response codes too), `bmi_out_of_range`,
          `small_cell` (in a group by sex and age that is under `smallest_cell`).
      - {name: respondents, data_type: bigint, description: '{{ doc("respondents") }}'}

  - name: misreporting_coefficients
    description: >-
      The equations that predict measured height, weight and BMI from reported ones, fitted on
      NHANES 2003-2008. One row per quantity, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [quantity, sex, age_start]}}
    columns:
      - name: quantity
        data_type: varchar
        description: >-
          `weight_kg`, `height_m`, or `bmi` for those who lack a height or a weight.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - name: age_end
        data_type: integer
        description: >-
          The upper bound of the ages that the row covers, which is not included. NULL if there is
          no upper bound.
      - name: reported
        data_type: double
        description: The coefficient of the reported value.
      - name: reported_squared
        data_type: double
        description: >-
          The coefficient of the square of the reported value.
      - name: age
        data_type: double
        description: The coefficient of age in years.
      - name: age_squared
        data_type: double
        description: >-
          The coefficient of the square of age.
      - name: constant
        data_type: double
        description: The intercept.
      - name: respondents
        data_type: integer
        description: The number of people in the fit.

  - name: notes
    description: The warnings and caveats of the build. One row per subject and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - name: subject
        data_type: varchar
        description: The survey, population or risk set that it concerns.
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
      - name: check_name
        data_type: varchar
        description: >-
          The name of the plausibility check that failed. The build went on because the study lists
          that check in `accept`. NULL for any other message.

  - name: populations
    description: >-
      The names and UN regions of the study's countries. One row per population that the UN's or
      NCD-RisC's files name.
    data_tests:
      - unique_key: {arguments: {columns: [population]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: name, data_type: varchar, description: Its name.}
      - name: region
        data_type: varchar
        description: The UN's region. NULL without the UN's files.
      - {name: subregion, data_type: varchar, description: The UN's subregion.}

  - name: relative_risks
    description: >-
      The relative risks of death from all causes by BMI category, as the study applies them. An age
      group is cut into bands if the risks change within it. One row per risk set, sex, band of age
      and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, sex, age_start, bmi_from]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
      - {name: is_target, data_type: boolean, description: '{{ doc("is_target") }}'}
      - {name: relative_risk, data_type: double, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - name: is_simulated
        data_type: boolean
        description: Whether the set was fitted on a simulated cohort.
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}

  - name: risk_sets
    description: The study's sets of relative risks. One row per risk set.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: is_headline
        data_type: boolean
        description: >-
          Whether this is the set whose results are quoted. It is the first of the study's sets that
          has risks.
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
      - name: description
        data_type: varchar
        description: >-
          The people in whom the risks were estimated, and any doubts about the figures.
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: has_risk_error, data_type: boolean, description: '{{ doc("has_risk_error") }}'}
      - name: risk_correlation
        data_type: double
        description: >-
          The correlation between its categories' errors in the draws. NULL for a fitted or
          interpolated set, which is drawn from its full covariance.
      - name: is_simulated
        data_type: boolean
        description: Whether it was fitted on a simulated cohort.
      - {name: is_variant, data_type: boolean, description: '{{ doc("is_variant") }}'}
      - {name: is_inferred, data_type: boolean, description: '{{ doc("is_inferred") }}'}
      - name: is_by_cause
        data_type: boolean
        description: >-
          Whether it has risks for each of several causes of death, and not for all together.
      - name: is_bias_controlled
        data_type: boolean
        description: >-
          Whether its study allowed for both smoking and prior illness. Both make people thin and
          shorten their lives, and so hide part of the risk of high BMI. NULL for a set of yours
          that does not say.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}

  - name: samples
    description: >-
      The size and quality of each sample, which is one subgroup of a survey with one measure of
      BMI. One row per survey, subgroup and BMI measure.
    data_tests:
      - unique_key: {arguments: {key: sample}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - name: rows_read
        data_type: bigint
        description: The respondents read. NULL for a published table and for a subgroup.
      - name: respondents
        data_type: bigint
        description: The respondents used. NULL for a published table.
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: has_sampling_error
        data_type: boolean
        description: '{{ doc("has_sampling_error") }}'
      - name: degrees_of_freedom
        data_type: bigint
        description: '{{ doc("sample_degrees_of_freedom") }}'
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}

  - name: source_files
    description: The files that the build used. One row per file.
    data_tests:
      - unique_key: {arguments: {columns: [path]}}
    columns:
      - name: path
        data_type: varchar
        description: >-
          Its path, from the data folder if it lies there. A zip's member follows the zip's name;
          `built-in:` marks a file that ships with lifegap.
      - name: sha256
        data_type: varchar
        description: The SHA-256 of its bytes. NULL for a source that Spark read.
      - name: format
        data_type: varchar
        description: What it was recognised as.
      - name: rows_read
        data_type: bigint
        description: Its number of data rows.

  - name: surveys
    description: The study's surveys. One row per survey.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: input_kind
        data_type: varchar
        description: >-
          `microdata`, `published_table` or `simulated`.
      - name: source
        data_type: varchar
        description: Where its data come from.
      - {name: scale_deaths, data_type: boolean, description: '{{ doc("scale_deaths") }}'}
      - {name: series_id, data_type: varchar, description: '{{ doc("series_id") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: is_modelled
        data_type: boolean
        description: >-
          Whether its shares are a model's estimates, as NCD-RisC's are, and not a survey's own.
      - name: age_pattern
        data_type: varchar
        description: >-
          For a published table, the place from which the pattern of BMI by age is borrowed, to
          split the table's wide age groups. It is an ISO code, a subregion or region of the UN, or
          `World`.
      - name: is_forecast
        data_type: boolean
        description: Whether it is a later year of a series, whose BMI is forecast and not observed.

  - name: warehouse_info
    description: The file's format and the study's settings. One row.
    data_tests:
      - unique_key: {arguments: {columns: [format_version]}}
    columns:
      - name: format_version
        data_type: integer
        description: The version of this file's layout.
      - name: lifegap_version
        data_type: varchar
        description: The version of lifegap that built it.
      - name: study
        data_type: varchar
        description: The study file's name, or `built-in`.
      - name: draws
        data_type: integer
        description: The number of bootstrap draws.
      - name: seed
        data_type: bigint
        description: The seed of the draws.
      - name: reference_survey_id
        data_type: varchar
        description: '{{ doc("reference_survey_id") }}'
      - name: target
        data_type: varchar
        description: >-
          How the optimal category is chosen: `lowest_risk` or `reference`.
      - name: resample
        data_type: varchar
        description: >-
          What the bootstrap resamples: `design` or `respondents`.
      - name: risk_correlation
        data_type: double
        description: The correlation assumed between categories that share a reference.
      - name: standard_population
        data_type: varchar
        description: The standard population's name or file.
