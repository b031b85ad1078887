"""lifegap: a warehouse of the deaths and years of life expectancy that obesity costs."""

from lifegap.building.run import build
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError
from lifegap.results.database import connect

__all__ = ["BuildError", "InputError", "build", "connect"]
