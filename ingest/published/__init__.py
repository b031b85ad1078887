"""Published tables of BMI shares, relative risks, smoking and standard populations."""
