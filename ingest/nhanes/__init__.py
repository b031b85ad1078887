"""NCHS's National Health and Nutrition Examination Survey."""
