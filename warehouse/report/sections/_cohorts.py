"""What the sections on cohorts share."""

import re
from collections.abc import Iterable, Iterator

from lifegap.report.results import Results
from lifegap.report.views import Block, Heading, about


def _source(db: Results, cohort_id: str) -> str | None:
    """Of NHANES and NHIS. Any other is the name of a file."""
    (source,) = db.rows("select source from cohorts where cohort_id = ?", cohort_id)["source"]
    return str(source) if re.match("NHANES|NHIS", source) else None


def name_of(db: Results, cohort_id: str) -> str:
    """Its label or else, if it is the only cohort, its survey's name."""
    source = _source(db, cohort_id)
    if source and len(db.rows("from cohorts")) == 1 and not db.setting(f"cohort.{cohort_id}.label"):
        return source.partition(", with")[0]
    return db.name("cohort_id", cohort_id)


def of_cohort(db: Results, cohort_id: str, blocks: Iterable[Block]) -> Iterator[Block]:
    name, source = name_of(db, cohort_id), _source(db, cohort_id)
    if len(db.rows("from cohorts")) > 1:
        yield Heading(name)
    yield from about(blocks, name, f"lifegap's fit to {source or name}")
