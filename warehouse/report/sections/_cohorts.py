"""What the sections on cohorts share."""

from collections.abc import Iterable, Iterator

from lifegap.report.results import Results
from lifegap.report.views import Block, Heading, about
from lifegap.results.labels import known_cohort


def of_cohort(db: Results, cohort_id: str, blocks: Iterable[Block]) -> Iterator[Block]:
    sources = db.rows("from cohorts").set_index("cohort_id")["source"]
    name = db.label("cohort_id", cohort_id)
    if len(sources) > 1:
        yield Heading(name)
    yield from about(blocks, name, f"lifegap's fit to {known_cohort(sources[cohort_id]) or name}")
