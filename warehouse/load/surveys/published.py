"""Loading published tables of BMI shares."""

from lifegap import shipped
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.published.ncd_risc import NcdRisc
from lifegap.ingest.published.share_tables import SHAPE, ShareFile
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

PUBLISHED_SHARES = raw_table(
    "published_shares",
    "survey_id text, bmi_measure text, sex text, age_start int, is_age_standardized bool, "
    "share double",
    "age_end int, bmi_from double, bmi_below double, lower_95 double, upper_95 double, "
    "respondents double",
)
BMI_TEMPLATE = raw_table(
    "bmi_template", "bmi_measure text, sex text, age_start int, bmi_at_least double, share double"
)
BMI_TEMPLATE_ERRORS = raw_table("bmi_template_errors", "place int, covariances double[]")


def load_bmi_template(raw: RawWriter, file: StudyFile) -> None:
    if any(survey.kind == "published" for survey in file.study.survey):
        wide = raw.shipped(shipped.BMI_TEMPLATE, "bmi_template")
        long = wide.melt(["bmi_measure", "sex", "age_start"], None, "bmi_at_least", "share")
        raw.insert(BMI_TEMPLATE, long.astype({"bmi_at_least": float}))
        errors = raw.shipped(shipped.BMI_TEMPLATE_ERRORS, "bmi_template_errors")
        matrix = errors.drop(columns="departure").to_numpy().tolist()
        raw.insert(BMI_TEMPLATE_ERRORS, errors.assign(place=errors.index, covariances=matrix))


def load_published(
    raw: RawWriter, finder: FileFinder, survey: Survey, ages: range
) -> tuple[str, list[str]]:
    """Load a survey that is a table of shares. Gives the name of its source, and its measures."""
    named, location = (survey.path, survey.encoding), finder.locate(survey.path)
    key, choice = (survey.format, location, survey.encoding), (survey.bmi_measure, survey.year)
    if survey.format == "ncd_risc":
        files = finder.remembered(key, lambda: NcdRisc(location, finder.find(*named)))
        shares = files.shares(survey.id, survey.population or "", survey.country, *choice)
    else:
        columns = {
            SHAPE.aliases.get(name, name): own[0] for name, own in survey.columns.items() if own
        }
        hints = Hints(columns=columns, filter=survey.filter, sex=survey.sex)
        table = finder.remembered((*key, hints), lambda: ShareFile(finder.find(*named), hints))
        shares = table.shares(survey.country or survey.population, *choice, ages)
    raw.insert(PUBLISHED_SHARES, raw.report(survey.subject, shares), survey_id=survey.id)
    return shares.title, list(shares.rows["bmi_measure"].unique())
