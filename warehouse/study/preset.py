"""What a preset may say: a survey's columns and codes, once for all who use that survey."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from lifegap.ingest.respondents.codebook import FAMILIES
from lifegap.study.fields import Name, OneOrMore, Text, as_list
from lifegap.study.table_keys import Grouping, TableKeys


class Era(TableKeys):
    """What differs in some years of a survey. A file's columns tell which era it is of."""

    name: Text | None = None
    optional: OneOrMore[Text] = []
    groupings: dict[Text, Grouping] = {}
    corrected_bmi: Text | None = None
    warning: Text | None = None


class Preset(Era):
    source: Text | None = None
    population: Name | None = None
    bmi_measure: Literal["measured", "self_reported", "corrected"] | None = None
    modules: OneOrMore[Text] = []
    era: Annotated[list[Era], BeforeValidator(as_list)] = []

    def overridden(self, keys: TableKeys) -> "Preset":
        """This, with what `keys` say in its place. Tables of keys merge entry by entry."""
        known = Era.model_fields if isinstance(keys, Era) else TableKeys.model_fields
        changes = {key: getattr(keys, key) for key in keys.model_fields_set & known.keys()}
        for key, value in changes.items():
            if isinstance(value, dict):
                changes[key] = getattr(self, key) | value
        for family in FAMILIES.values():  # height in metres replaces height in inches
            if any(keys.columns.get(name) for name in family):
                for name in set(family) - keys.columns.keys():
                    changes["columns"].pop(name, None)
        if not isinstance(keys, Era):
            changes["optional"] = [name for name in self.optional if name not in keys.columns]
        return self.model_copy(update=changes)
