"""lifegap: a warehouse of the deaths and years of life expectancy that high BMI costs."""

from importlib.metadata import version

from lifegap.building.run import build
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError
from lifegap.notebook import estimate, read
from lifegap.results.database import connect

__version__ = version("lifegap")
__all__ = ["BuildError", "InputError", "__version__", "build", "connect", "estimate", "read"]
