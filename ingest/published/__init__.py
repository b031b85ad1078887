"""Tables of published figures: BMI shares, relative risks, smoking and standard populations."""
