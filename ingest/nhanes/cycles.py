"""What NCHS has published for each cycle of the continuous NHANES, and how cycles are pooled."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from lifegap.ingest.errors import listed

TOPICS = ("DEMO", "BMX", "WHQ", "SMQ")


@dataclass(frozen=True)
class Cycle:
    key: str  # as a study names it
    label: str
    file_pattern: str
    first_seqn: int
    rows: tuple[int, ...]  # of each of TOPICS
    top_coded_age: int
    has_proxy_flag: bool = True
    years: float = 2.0
    weight_suffix: str = "2YR"

    @property
    def last_seqn(self) -> int:
        return self.first_seqn + self.published_rows("DEMO") - 1

    @property
    def span(self) -> list[int]:
        """Return the cycle's first and last year."""
        return [int(year) for year in re.findall(r"\d{4}", self.label)]

    @property
    def nominal_year(self) -> int:
        """Return the cycle's last year, or 2019 for the cycle that ended in March 2020."""
        return self.span[-1] - ("March" in self.label)

    def file_name(self, topic: str) -> str:
        return self.file_pattern.format(topic)

    def published_rows(self, topic: str) -> int:
        return self.rows[TOPICS.index(topic)]


CYCLES = {
    cycle.key: cycle
    for cycle in (
        Cycle("1999", "1999-2000", "{}", 1, (9965, 9282, 6044, 4880), 85, has_proxy_flag=False),
        Cycle(
            "2001", "2001-2002", "{}_B", 9966, (11039, 10477, 6634, 5411), 85, has_proxy_flag=False
        ),
        Cycle("2003", "2003-2004", "{}_C", 21005, (10122, 9643, 6213, 5041), 85),
        Cycle("2005", "2005-2006", "{}_D", 31127, (10348, 9950, 6139, 7186), 85),
        Cycle("2007", "2007-2008", "{}_E", 41475, (10149, 9762, 6546, 7145), 80),
        Cycle("2009", "2009-2010", "{}_F", 51624, (10537, 10253, 6889, 7528), 80),
        Cycle("2011", "2011-2012", "{}_G", 62161, (9756, 9338, 6175, 6790), 80),
        Cycle("2013", "2013-2014", "{}_H", 73557, (10175, 9813, 6464, 7168), 80),
        Cycle("2015", "2015-2016", "{}_I", 83732, (9971, 9544, 6327, 7001), 80),
        Cycle("2017", "2017-2018", "{}_J", 93703, (9254, 8704, 6161, 6724), 80),
        Cycle(
            "2017-2020",
            "2017-March 2020",
            "P_{}",
            109263,
            (15560, 14300, 10195, 11137),
            80,
            years=3.2,
            weight_suffix="PRP",
        ),
        Cycle(
            "2021", "2021-2023", "{}_L", 130378, (11933, 8860, 8501, 9015), 80, has_proxy_flag=False
        ),
    )
}

# NHANES III has other files and variables, and numbers its people afresh.
THIRD = Cycle("1988", "III (1988-1994)", "{}", 3, (), 90, has_proxy_flag=False, years=6.0)
ALL_CYCLES = {THIRD.key: THIRD, **CYCLES}
NOT_LINKED = ("2017-2020", "2021")  # to deaths


def cycle_key(name: object, known: Collection[str] = tuple(ALL_CYCLES)) -> str:
    """Return the key among `known` that a first year, or a label such as 2003-2004, stands for."""
    keys = {cycle.label.casefold(): key for key, cycle in ALL_CYCLES.items()}
    keys |= dict.fromkeys(("iii", "1988-1994"), THIRD.key)
    if (key := keys.get(str(name).casefold(), str(name))) not in known:
        raise ValueError(
            f"{name!r} is not an NHANES cycle that lifegap reads. Use first years from: "
            + listed(key if key.isdigit() else f'"{key}"' for key in known)
        )
    return key


def poolable(keys: Collection[str]) -> list[str]:
    """Return the keys in order, or refuse two cycles that hold the same people."""
    if {"2017", "2017-2020"} <= set(keys):
        raise ValueError(
            'the cycles 2017 and "2017-2020" hold the same people, so they cannot be pooled. '
            "Keep one"
        )
    return sorted(keys)


def cycles_named(keys: Collection[str]) -> list[Cycle]:
    return [cycle for key, cycle in ALL_CYCLES.items() if key in keys]


def cycle_of(seqn: float) -> Cycle | None:
    """Return the cycle that a respondent's sequence number belongs to."""
    for cycle in CYCLES.values():
        if cycle.first_seqn <= seqn <= cycle.last_seqn:
            return cycle
    return None


def pooled_weight(cycle: Cycle, pooled: Sequence[Cycle]) -> tuple[str, float]:
    """Return the suffix of the weights to use, and their factor: years covered over years pooled.

    1999-2000 and 2001-2002 rest on different censuses, so together they take the four-year
    weights that NCHS made for them.
    """
    total = sum(other.years for other in pooled)
    first_four = {CYCLES["1999"], CYCLES["2001"]}
    if cycle in first_four and first_four <= set(pooled):
        return "4YR", 4 / total
    return cycle.weight_suffix, cycle.years / total
