models:
  - name: marks
    description: What a figure can rest on, besides your own data. One row per mark.
    data_tests:
      - unique_key: {arguments: {columns: [mark]}}
    columns:
      - name: mark
        data_type: varchar
        description: Its name in the column `marks` of other tables.
      - name: meaning
        data_type: varchar
        description: A sentence to print beside any figure that has it.
      - name: symbol
        data_type: varchar
        description: The sign that refers to that sentence as a footnote.
      - name: implied_by
        data_type: varchar
        description: >
          The marks whose sentences already say this one's, separated by commas. It is not printed
          beside any of them.
