"""What a survey is called in a report."""

import re


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def country_name(survey_id: str, code: str, label: str) -> str | None:
    """The population's name, if the survey's id is only a way to write it.

    A survey of one state that borrows the nation's deaths must not pass for the nation.
    """
    own, words = _words(survey_id), _words(label)
    initials = "".join(word[0] for word in words)
    if own in (words, _words(code)) or (len(words) > 1 and own == [initials]):
        return label
    first, _, others = label.partition(" and ")
    return first if others and own == _words(first) else None


def with_article(country: str) -> str:
    needs_one = re.match(
        r"United |Netherlands|Philippines|.*(Republic|Federation|Islands)", country
    )
    return f"the {country}" if needs_one else country
