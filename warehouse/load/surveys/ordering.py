"""The order of subgroups whose column in a frame is an ordered categorical."""

from collections.abc import Mapping

import pyarrow as pa

from lifegap.ingest.tables.frames import Frame
from lifegap.ingest.tables.values import as_identifier, as_name, plain_name
from lifegap.results.labels import SUBGROUP_POSITION
from lifegap.study import Study


def subgroup_positions(study: Study, frames: Mapping[str, Frame]) -> dict[tuple[str, str], str]:
    """Return each such subgroup's position, from 1, as rows of the table `labels`."""
    subgroups = []
    for survey in study.survey:
        own = (frames[path] for path in (survey.path, *survey.join) if path in frames)
        orders = {plain_name(name): order for frame in own for name, order in frame.orders.items()}
        for grouping in survey.by:
            prefix = f"{grouping}: " * (len(survey.by) > 1)
            levels = [
                survey.translate.get(one, one) for one in orders.get(plain_name(grouping), ())
            ]
            for code in as_name(as_identifier(pa.array(levels, pa.string()))).to_pylist():
                subgroups.append(prefix + survey.subgroup_names.get(prefix + code, code))
    positions = enumerate(dict.fromkeys(subgroups), start=1)
    return {(SUBGROUP_POSITION, name): str(position) for position, name in positions}
