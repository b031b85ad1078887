"""A survey's own replicate weights."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.respondents.codebook import Codebook, key_of
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Floats

MAX_REPLICATES = 2_000
# Calibration adds a little to the variance of a weight, and certainty PSUs take a little from it.
_FITTING = (0.6, 1.8)


def default_scale(method: str, replicates: int, fay: float) -> float:
    """Return the factor of each replicate's squared deviation in the variance.

    Wolter (2007), Introduction to Variance Estimation, chapters 3 to 5.
    """
    if method == "jk1":
        return (replicates - 1) / replicates
    return 1 / (replicates * (1 - fay) ** 2)


def degrees_of_freedom(products: Floats) -> int:
    """Return the rank of the replicate weights less one, as R's survey package does.

    `products` are their cross-products. For a jackknife the result is PSUs less strata.
    """
    return max(
        1, int((np.linalg.eigvalsh(products) > 1e-10 * products.diagonal().mean()).sum()) - 1
    )


def misfit(spreads: Floats, scales: Sequence[float]) -> Iterator[str]:
    """Yield a mistake if the replicate weights do not fit their scales.

    `spreads` are each replicate's mean of (replicate weight / survey weight - 1)^2. Under every
    method, the sum of spreads times scales should be about 1.
    """
    low, high = _FITTING
    if low <= (variance := spreads @ scales) <= high:
        return
    remedy = "Check replicate_method, replicate_fay and replicate_scales in its documentation."
    for method, words in (("jk1", '"jk1"'), ("bootstrap", '"bootstrap" or "brr"')):
        if low <= spreads.sum() * default_scale(method, len(spreads), 0) <= high:
            remedy = f"They would fit {words}. {remedy}"
    yield Mistake(
        "wrong_replicate_method",
        "its replicate weights do not fit their replicate_method, so its standard errors seem to "
        f"be {np.sqrt(variance):.2g} times what they should be",
        remedy,
    )


class Replicates:
    """Reads replicate weights from batch after batch, and checks that they suit the weight."""

    def __init__(self, codebook: Codebook) -> None:
        self._codebook = codebook
        self._keys = [key_of(column) for column in codebook.replicate_columns]
        self.products: Floats = np.zeros((len(self._keys), len(self._keys)))
        self._squares: Floats = np.zeros(len(self._keys))
        self._total = self._replicate_total = self._off_weight = self._off_one = 0.0

    def read(self, batch: Batch, weights: Floats) -> pa.Array:
        """Return a list of replicate weights per row, all zero in a row with no survey weight."""
        values = batch.matrix(self._keys, self._codebook.missing.get("survey_weight", ()))
        counts = weights > 0
        values[~counts] = 0
        for position in np.flatnonzero(~(values >= 0).all(axis=0)):
            key, column = self._keys[position], values[:, position]
            batch.refuse(column < 0, key, "is a negative weight", "Mend the cell.")
            remedy = "Everyone with a survey weight needs every replicate weight, if only 0."
            batch.refuse(np.isnan(column), key, "stands where a weight is needed", remedy)
        if self._codebook.replicate_multipliers:
            values[counts] *= weights[counts, None]
        else:
            values /= 10 ** self._codebook.implied_decimals.get("survey_weight", 0)
        self.products += values.T @ values
        mean, full_weights = values.mean(axis=1)[counts], weights[counts]
        self._squares += (1 / full_weights) @ (values[counts] - full_weights[:, None]) ** 2
        self._total += full_weights.sum()
        self._replicate_total += mean.sum()
        self._off_weight += np.abs(mean - full_weights).sum()
        self._off_one += (np.abs(mean - 1) * full_weights).sum()
        offsets = np.arange(len(batch) + 1, dtype=np.int32) * len(self._keys)
        return pa.ListArray.from_arrays(offsets, values.ravel())

    @property
    def spreads(self) -> Floats:
        """Return each replicate's weighted mean of (replicate weight / survey weight - 1)^2."""
        return self._squares / (self._total or 1)

    def finish(self, file: object) -> None:
        """Refuse replicate weights whose mean for each person is not about the survey weight."""
        look_like_multipliers = self._off_one < self._off_weight / 2
        if look_like_multipliers or not self._total / 2 <= self._replicate_total <= self._total * 2:
            raise InputError(
                file,
                "its replicate weights do not vary about its survey weight: they sum on average "
                f"to {self._replicate_total:,.6g}, and the survey weight to {self._total:,.6g}",
                "Check that both belong together. Set replicate_multipliers = true if, and only "
                "if, they are factors by which to multiply the survey weight.",
            )
