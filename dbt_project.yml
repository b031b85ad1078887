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
    intermediate:
      +schema: intermediate
      +materialized: table
    marts:
      +materialized: table
      +persist_docs: {relation: true, columns: true}
