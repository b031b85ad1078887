"""What the fitted models share: maximum likelihood, and errors from the design."""
