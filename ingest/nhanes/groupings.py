"""Plain names by which a study can ask for groups of NHANES's respondents."""

from lifegap.ingest.nhanes.cycles import THIRD, Cycle
from lifegap.ingest.respondents.codebook import Variable


def _numbered(*names: str) -> dict[str, str]:
    return {str(code): name for code, name in enumerate(names, start=1)}


def groupings(cycle: Cycle) -> dict[str, Variable]:
    """White and black mean non-Hispanic. NHANES III tells apart only Mexican Americans."""
    sexes = _numbered("male", "female")
    if cycle == THIRD:
        return {
            "sex": Variable("HSSEX", sexes),
            "age": Variable("HSAGEIR"),
            "race": Variable("DMARETHN", _numbered("white", "black", "mexican_american", "other")),
        }
    schooling = ["below_high_school"] * 2 + ["high_school", "some_college", "college"]
    return {
        "sex": Variable("RIAGENDR", sexes),
        "age": Variable("RIDAGEYR"),
        "race": Variable("RIDRETH1", _numbered("hispanic", "hispanic", "white", "black", "other")),
        "education": Variable("DMDEDUC2", _numbered(*schooling), ["7", "9"]),
    }
