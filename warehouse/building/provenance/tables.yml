# The tables that are added when a warehouse is published, described as dbt's models are.
models:
  - name: build_info
    description: When and where the warehouse was built. One row.
    data_tests:
      - unique_key: {arguments: {columns: [built_at]}}
    columns:
      - {name: built_at, data_type: timestamp, description: 'When the build ended, in UTC.'}
      - {name: seconds, data_type: double, description: How long it took.}
      - name: study_path
        data_type: varchar
        description: The study file. NULL for the built-in study.
      - name: data_path
        data_type: varchar
        description: The folder given as --data. NULL if the study's own folder was used.
      - {name: warehouse_path, data_type: varchar, description: Where the warehouse was written.}

  - name: build_inputs
    description: What the warehouse was built from. One row per kind of input and name.
    data_tests:
      - unique_key: {arguments: {columns: [kind, name]}}
    columns:
      - name: kind
        data_type: varchar
        description: >-
          `study`, `setting` (a key of the study, as used), `option` (of the command), `path` (as
          the study names it), `file` (any that a path stands for, used or not), `database`
          (a table or a query), `variable` (of the environment, that your own models read), `code`
          or `library`.
      - {name: name, data_type: varchar, description: Which one it is.}
      - name: value
        data_type: varchar
        description: >-
          The SHA-256 of a study, a file or code; a checksum of a database's rows; a setting's or
          option's value; a library's version; a keyed checksum of a variable, or NULL if it was
          not set.
      - name: stamp
        data_type: varchar
        description: >-
          For a file, its size, times and inode. The file is not read again while these stay the
          same. For a variable, it identifies the key that made the checksum.

  - name: build_steps
    description: How long the build's steps took. One row per step.
    data_tests:
      - unique_key: {arguments: {columns: [step]}}
    columns:
      - name: step
        data_type: integer
        description: >-
          The step's position in the order in which the steps finished, from 1.
      - name: kind
        data_type: varchar
        description: >-
          `stage`, `model`, or `own model` for one of the study's `models`. The stages add up to the
          build.
      - {name: name, data_type: varchar, description: The stage or model.}
      - name: status
        data_type: varchar
        description: '`success`, or `skipped` where the study lacks its inputs.'
      - {name: seconds, data_type: double, description: How long it took.}

  - name: build_tests
    description: The data tests that the build ran. One row per test.
    data_tests:
      - unique_key: {arguments: {columns: [name]}}
    columns:
      - {name: name, data_type: varchar, description: The test's name in dbt.}
      - {name: model, data_type: varchar, description: The last model that it reads.}
      - name: status
        data_type: varchar
        description: >-
          `pass`, or `skipped` where the study lacks its inputs. A build with a failed test is not
          published.
      - {name: failures, data_type: bigint, description: The number of rows that broke its rule.}
      - {name: seconds, data_type: double, description: How long it took.}

  - name: data_dictionary
    description: What every table and column holds. One row per table and column.
    data_tests:
      - unique_key: {arguments: {columns: [table_name, column_name]}}
    columns:
      - {name: table_name, data_type: varchar, description: The table.}
      - {name: column_name, data_type: varchar, description: The column.}
      - {name: position, data_type: integer, description: 'Its place in the table, from 1.'}
      - {name: data_type, data_type: varchar, description: Its type in DuckDB.}
      - name: is_key
        data_type: boolean
        description: Whether it is among the columns that together tell the table's rows apart.
      - {name: description, data_type: varchar, description: What the column holds.}
      - {name: table_description, data_type: varchar, description: What the table holds.}
      - name: role
        data_type: varchar
        description: >-
          How a chart should treat the column. `alternative` is a key whose values must not be added
          together, so pick one or show each separately. `part` is a value that can be summed, or a
          key over which such values can be summed. `never_sum` is any other number. `label` is text
          or a flag.

  - name: labels
    description: >-
      Readable names for the codes in other tables. One row per population and risk set, and per
      survey, subgroup and cohort that has a label. Where `column_name` is `subgroup_position`, the
      label is the subgroup's position in the ordered categorical column that it came from.
    data_tests:
      - unique_key: {arguments: {columns: [column_name, value]}}
    columns:
      - {name: column_name, data_type: varchar, description: The column that holds the code.}
      - {name: value, data_type: varchar, description: The code that the other tables use.}
      - {name: label, data_type: varchar, description: 'Its name, or the code if it has none.'}
