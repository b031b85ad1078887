models:
  - name: stg_surveys
    description: The study's surveys, with their options. One row per survey.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: source, description: Where its data come from.}
      - {name: bmi_min, description: '{{ doc("bmi_min") }}'}
      - {name: bmi_max, description: '{{ doc("bmi_max") }}'}
      - {name: keep_proxies, description: The study's key of this name.}
      - {name: exclude_pregnant, description: '{{ doc("exclude_pregnant") }}'}
      - {name: has_psus, description: Whether its files name PSUs.}
      - {name: single_psu, description: '{{ doc("cohort_single_psu") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: bmi_decimals, description: The study's key of this name.}
      - {name: replicate_method, description: The study's key of this name.}
      - {name: replicate_degrees_of_freedom, description: Those of its replicate weights.}
      - {name: replicate_scales, description: Each replicate's factor in the variance.}
      - {name: scale_deaths, description: '{{ doc("scale_deaths") }}'}
      - {name: subgroups, description: How many subgroups its files have.}
      - {name: first_year, description: The year in which it began. NULL if that is not known.}
      - {name: last_year, description: The year in which it ended. NULL if that is not known.}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
      - {name: is_reference, description: '{{ doc("is_reference") }}'}
      - name: is_modelled
        description: >-
          Whether its shares are a model's estimates, as NCD-RisC's are, and not a survey's own.
      - {name: position, description: The place of its entry in the study.}
      - {name: is_mortality_own, description: Whether it is set against the deaths of its own year.}
