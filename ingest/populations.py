"""The code of each Human Mortality Database population, by the name in its files' titles."""

_NAMES = {
    "AUS": ["Australia"],
    "AUT": ["Austria"],
    "BEL": ["Belgium"],
    "BGR": ["Bulgaria"],
    "BLR": ["Belarus"],
    "CAN": ["Canada"],
    "CHE": ["Switzerland"],
    "CHL": ["Chile"],
    "CZE": ["Czechia", "Czech Republic"],
    "DEUTE": ["East Germany"],
    "DEUTNP": ["Germany"],
    "DEUTW": ["West Germany"],
    "DNK": ["Denmark"],
    "ESP": ["Spain"],
    "EST": ["Estonia"],
    "FIN": ["Finland"],
    "FRACNP": ["France, Civilian Population"],
    "FRATNP": ["France"],
    "GBRCENW": ["England and Wales, Civilian National Population"],
    "GBRTENW": ["England and Wales"],
    "GBR_NIR": ["Northern Ireland"],
    "GBR_NP": ["United Kingdom"],
    "GBR_SCO": ["Scotland"],
    "GRC": ["Greece"],
    "HKG": ["Hong Kong"],
    "HRV": ["Croatia"],
    "HUN": ["Hungary"],
    "IRL": ["Ireland"],
    "ISL": ["Iceland"],
    "ISR": ["Israel"],
    "ITA": ["Italy"],
    "JPN": ["Japan"],
    "KOR": ["Republic of Korea"],
    "LTU": ["Lithuania"],
    "LUX": ["Luxembourg"],
    "LVA": ["Latvia"],
    "NLD": ["Netherlands"],
    "NOR": ["Norway"],
    "NZL_MA": ["New Zealand, Maori", "New Zealand -- Maori"],
    "NZL_NM": ["New Zealand, Non-Maori", "New Zealand -- Non-Maori"],
    "NZL_NP": ["New Zealand"],
    "POL": ["Poland"],
    "PRT": ["Portugal"],
    "RUS": ["Russia"],
    "SVK": ["Slovakia"],
    "SVN": ["Slovenia"],
    "SWE": ["Sweden"],
    "TWN": ["Taiwan"],
    "UKR": ["Ukraine"],
    "USA": ["United States", "The United States of America", "United States of America"],
}
_CODES = {name.casefold(): code for code, names in _NAMES.items() for name in names}

KNOWN_CODES = frozenset(_NAMES)


def code_of(name: str) -> str | None:
    """The code of a name such as "France, Total Population" or "Sweden"."""
    return _CODES.get(name.casefold().removesuffix(", total population").strip())


def name_of(code: str) -> str | None:
    return _NAMES[code][0] if code in _NAMES else None


def country_of(code: str) -> str | None:
    """The ISO 3166 code of the country that a population is, or is a part of."""
    return code[:3] if code in _NAMES else None


def is_whole_country(code: str) -> bool:
    return code in _NAMES and (len(code) == 3 or code.endswith(("TNP", "_NP")))
