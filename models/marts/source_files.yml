models:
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
