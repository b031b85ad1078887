lifegap:
  target: dev
  outputs:
    dev:
      type: duckdb
      # `lifegap build --load-only` fills this file.
      path: "{{ env_var('LIFEGAP_DEV_DB', 'lifegap_dev.duckdb') }}"
      threads: 1
