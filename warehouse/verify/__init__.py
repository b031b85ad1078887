"""The scorecard of the papers' figures."""
