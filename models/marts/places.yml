models:
  - name: places
    description: >-
      The study's populations, and the regions that they are summed into. One row per place.
    data_tests:
      - unique_key: {arguments: {columns: [place]}}
    columns:
      - name: place
        data_type: varchar
        description: The population's code, or the region's name.
      - name: name
        data_type: varchar
        description: Its name for a reader.
      - name: iso_code
        data_type: varchar
        description: A country's three-letter code in ISO 3166. NULL for any other place.
      - name: place_level
        data_type: varchar
        description: >-
          `world`, `region`, `subregion`, `country` or, for any other, `population`.
      - name: parent
        data_type: varchar
        description: The smallest region of this table that holds it. NULL if there is none.
