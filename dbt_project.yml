name: lifegap
profile: lifegap
require-dbt-version: ">=1.11.0"

model-paths: [models]
macro-paths: [macros]
test-paths: [tests/dbt]
analysis-paths: []
seed-paths: []
snapshot-paths: []

flags:
  send_anonymous_usage_stats: false

models:
  lifegap:
    staging:
      +schema: staging
      +materialized: view
      # A build skips a folder's models when the table that they need is empty.
      cohorts: &cohorts
        +meta: {needs: raw.cohorts}
      age_varying: &age_varying
        +meta: {needs: raw.age_varying_options}
      projections: &projections
        +meta: {needs: raw.projections}
      scenarios: &scenarios
        +meta: {needs: raw.scenarios}
      policies: &policies
        +meta: {needs: raw.policies}
      causes: &causes
        +meta: {needs: raw.set_causes}
    intermediate:
      +schema: intermediate
      +materialized: table
      cohorts: *cohorts
      plausibility:
        cohorts: *cohorts
      age_varying: *age_varying
      projections: *projections
      scenarios: *scenarios
      policies: *policies
      causes: *causes
      factors: &factors
        +meta: {needs: raw.factors}
      forecasts:
        +meta: {needs: raw.bmi_histories}
      illness:
        +meta: {needs: raw.cause_illness}
      series: &series
        +meta: {needs: raw.series}
      world: &world
        +meta: {needs: raw.region_people}
    marts:
      # A build makes the marts, and nothing else, in the file that it publishes.
      +database: "{{ 'published' if target.name == 'publish' else target.database }}"
      +materialized: table
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      cohorts: *cohorts
      age_varying: *age_varying
      projections: *projections
      scenarios: *scenarios
      policies: *policies
      causes: *causes
      factors: *factors
      series: *series
      world: *world
