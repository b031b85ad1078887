"""Which groups of respondents to withhold, so that no figure gives away a few people."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, blocks, table_of

_KEYS = ["survey_id", "bmi_measure", "sex", "age_start"]
_ROUNDING = 1e-9


def is_publishable(groups: Floats, people: Floats, smallest: int) -> list[bool]:
    """Return which `groups` can be published, taking each in its turn.

    People who belong to exactly the same groups form one kind. `groups` (groups x kinds) is 1 where
    a group holds a kind and 0 elsewhere, and `people` counts the respondents of each kind.

    A reader can add and subtract published groups at will. If some such combination rests on only
    m people, then their leverages in a regression on the groups' indicators add up to at least 1.
    So no combination rests on fewer than `smallest` people while every leverage is at most
    1 / `smallest`, and a group that would raise a leverage above that is withheld.

    With one grouping, a person's leverage is 1 over the size of their published subgroup, or else
    of all the rest. The rule is then the usual one: withhold the small subgroups, and the next
    smallest too if they and the people with no subgroup are together too few.
    """
    basis, rank = np.empty(groups.shape), 0
    leverages, verdicts = np.zeros(len(people)), []
    for group in groups:
        residual = group - (basis[:rank] @ (people * group)) @ basis[:rank]
        square = people @ residual**2
        if square < _ROUNDING:  # it follows from the groups already published
            verdicts.append(True)
            continue
        raised = leverages + residual**2 / square
        verdicts.append(bool(raised.max() * smallest <= 1 + _ROUNDING))
        if verdicts[-1]:
            basis[rank], rank, leverages = residual / np.sqrt(square), rank + 1, raised
    return verdicts


@table_of("survey_id text, subgroup text, bmi_measure text, sex text, age_start int")
def withheld_domains(cells: pd.DataFrame) -> Iterator[Rows]:
    """Yield the groups by subgroup, sex and age that are withheld. Larger groups have priority.

    `cells` has the `respondents` of each such group and `by_value`, which names all the subgroups
    that they are in, and their survey's `smallest_cell`.
    """
    columns = ["subgroup", "by_value", "respondents", "smallest_cell", *_KEYS]
    for subgroups, by_values, respondents, smallest, *keys in blocks(cells, _KEYS, columns):
        if respondents.min() >= smallest[0]:
            continue
        rows, names = pd.factorize(subgroups, sort=True)
        kinds, _ = pd.factorize(by_values, sort=True, use_na_sentinel=False)
        groups, people = np.zeros((len(names), kinds.max() + 1)), np.zeros(kinds.max() + 1)
        groups[rows, kinds], people[kinds] = 1, respondents
        order = np.argsort(-(groups @ people), kind="stable")
        is_withheld = ~np.array(is_publishable(groups[order], people, smallest[0]))
        if is_withheld.any():
            shared = {name: values[0] for name, values in zip(_KEYS, keys, strict=True)}
            yield shared | {"subgroup": names[order][is_withheld]}
