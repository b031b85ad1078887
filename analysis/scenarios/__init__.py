"""What a change in BMI would gain."""
