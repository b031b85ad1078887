"""The dbt graph. The rest of its project lies beside this folder, installed or in a checkout."""

from pathlib import Path

PROJECT_DIR = Path(__file__).resolve().parent.parent

__all__: list[str] = []
