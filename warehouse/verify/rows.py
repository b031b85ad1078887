"""A printed figure beside ours."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Skipped:
    why: str


# None stands for a result that was built and should be there, but is not.
Ours = float | Skipped | None


@dataclass(frozen=True)
class Row:
    """A figure that a paper prints, and ours.

    With a `tolerance` the two should match. Without one, `reason` says why they need not.
    """

    source: str  # where it is printed, and what it is: "Table 3, life expectancy at 50"
    figure: str  # which of them: "Austria, women"
    printed: float
    ours: Ours
    tolerance: float | None = None
    reason: str = ""
    digits: int = 2  # the decimals that the paper prints
    is_independent: bool = True  # false where ours was fitted to the paper's own figures

    def __post_init__(self) -> None:
        if self.tolerance is None and not self.reason and not isinstance(self.ours, Skipped):
            raise ValueError(f"{self.source}, {self.figure} needs a tolerance or a reason")

    @property
    def value(self) -> float | None:
        if self.ours is None or isinstance(self.ours, Skipped) or not math.isfinite(self.ours):
            return None
        return float(self.ours)

    @property
    def difference(self) -> float | None:
        return None if self.value is None else self.value - self.printed

    @property
    def status(self) -> str:
        """Return `matches`, `differs` (for a known reason), `skipped` or `fails`."""
        if isinstance(self.ours, Skipped):
            return "skipped"
        if self.difference is None:
            return "fails"
        if self.tolerance is None:
            return "differs"
        return "matches" if round(abs(self.difference), 10) <= self.tolerance else "fails"

    @property
    def explanation(self) -> str:
        if isinstance(self.ours, Skipped):
            return self.ours.why
        return "The build gave no such result." if self.value is None else self.reason
