"""The figures of totals, such as a sex, a cause or a region, formed within each draw."""
