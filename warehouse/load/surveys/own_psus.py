"""Detecting large surveys, such as BRFSS, in which each respondent is a separate PSU."""

from lifegap.load.raw import RawWriter

# Up to here a cell per respondent costs little.
LEAST_ROWS = 20_000
_IS_UNCLUSTERED = """
select count(*) = count(psu) and count(*) = count(distinct (stratum, psu)) as is_unclustered
from (select stratum, psu from ({rows}) as people where stratum is not null {limit}) as units
"""


def _is_unclustered(raw: RawWriter, survey_id: str, limit: str) -> bool:
    for scan in raw.scans:
        if scan.survey_id == survey_id:
            sql = _IS_UNCLUSTERED.format(rows=scan.sql, limit=limit)
            return bool(scan.source.query(raw.connection, sql, scan.tables)[0][0].as_py())
    sql = _IS_UNCLUSTERED.format(rows="from raw.respondents where survey_id = $1", limit=limit)
    return bool(raw.connection.execute(sql, [survey_id]).fetchall()[0][0])


def drop_own_psus(raw: RawWriter) -> None:
    """Treat such surveys as having no PSUs, which gives the same errors from far fewer cells."""
    large = raw.connection.execute(
        "select distinct survey_id from raw.surveys inner join raw.samples using (survey_id) "
        "where has_psus and rows_read >= $1",
        [LEAST_ROWS],
    )
    for (survey_id,) in large.fetchall():
        limits = (f"limit {LEAST_ROWS}", "")  # the first rows of a clustered survey show it
        if all(_is_unclustered(raw, survey_id, limit) for limit in limits):
            update = "update raw.surveys set has_psus = false where survey_id = $1"
            raw.connection.execute(update, [survey_id])
            message = "each respondent is a PSU of their own, so it is taken as unclustered."
            raw.note(f"survey {survey_id}", message)
