models:
  - name: stg_source_files
    description: The files that the build used. One row per file.
    data_tests:
      - unique_key: {arguments: {columns: [path]}}
    columns:
      - {name: path, description: As in `source_files`.}
      - {name: format, description: As in `source_files`.}
      - {name: rows_read, description: As in `source_files`.}
      - {name: sha256, description: As in `source_files`.}
