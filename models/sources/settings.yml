sources:
  - name: raw
    tables:
      - name: study
        description: The study's settings. One row.
        columns:
          - name: mortality_decline_pct
            description: The yearly fall in death rates while a policy is followed.
      - name: age_groups
        description: One row per age group.
      - name: life_expectancy_ages
        description: One row per age at which life expectancy is wanted.
      - name: standard_population
        description: One row per age or age group of the standard population.
      - name: source_files
        description: One row per file used.
      - name: notes
        description: What was noticed while loading. One row per message.
      - name: marks
        description: One row per mark that a figure can have.
      - name: measures
        description: One row per measure that `estimates` publishes.
