"""SAS transport (XPT) files."""

from collections.abc import Collection

import pandas as pd
import pyreadstat

from lifegap.ingest.errors import InputError
from lifegap.ingest.files import SourceFile

_RECORD_BYTES = 80


def read_xpt(source: SourceFile, columns: Collection[str], row_limit: int = 0) -> pd.DataFrame:
    """Those of `columns`, named in capitals, that the file has.

    pyreadstat and not pandas reads it, as pandas turns a true 0 into 5.4e-79.
    """
    content = source.whole()
    size = content.getbuffer().nbytes
    if size % _RECORD_BYTES and not row_limit:
        cause = f"it is cut off: its {size:,} bytes are not whole records of {_RECORD_BYTES}"
        raise InputError(source, cause, "Download it again.")
    spellings = [*columns, *(name.lower() for name in columns)]
    try:
        frame, _ = pyreadstat.read_xport(
            content, encoding="latin1", usecols=spellings, row_limit=row_limit
        )
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
        cause = f"this XPT file is damaged or cut off ({error})"
        raise InputError(source, cause, "Download it again.") from error
    return frame.rename(columns=str.upper)
