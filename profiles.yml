lifegap:
  target: dev
  outputs:
    dev: &dev
      type: duckdb
      # `lifegap build --load-only` fills this file.
      path: "{{ env_var('LIFEGAP_DEV_DB', 'lifegap_dev.duckdb') }}"
      threads: 1
    # `lifegap build` has dbt compile the models for this target, and runs them itself.
    publish: *dev
