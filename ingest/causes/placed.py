"""What a table's figures become once they are placed in the causes of a risk set."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class Figure:
    """One cause's values by age. `mixed` and `ill_defined` are parts of its deaths."""

    values: np.ndarray
    log_errors: np.ndarray | None = None
    is_broader: bool = False  # whether a broader cause stands in, and its risks may differ
    mixed: np.ndarray | None = None  # from labels that hold other causes too
    ill_defined: np.ndarray | None = None


@dataclass(frozen=True)
class Placed:
    """One sex's figures, for the causes that its table tells apart.

    `partial` are the causes of which it has only a part, and `covered` those that lie within a
    stand-in.
    """

    figures: dict[str, Figure]
    tells_pandemic: bool
    partial: Sequence[str] = ()
    covered: Sequence[str] = field(default_factory=list)
    largest_mixed: str = ""
