"""The weights and the design of respondents who come from several files, or with gaps."""

from collections.abc import Collection

import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.respondents.column_choice import assumptions

_WITHOUT = {"stratum": "form one of their own", "psu": "count as one each"}


def with_columns(table: pa.Table, **columns: pa.Array) -> pa.Table:
    for name, column in columns.items():
        table = table.set_column(table.column_names.index(name), name, column)
    return table


def counted_rows(table: pa.Table) -> pa.Table:
    return table.filter(~pc.field("is_filtered_out") & (pc.field("survey_weight") > 0))


def shared_weights(table: pa.Table, files: int) -> pa.Table:
    if files < 2:
        return table
    if "replicate_weights" in table.column_names:
        lists = table["replicate_weights"].combine_chunks()
        shares = pa.ListArray.from_arrays(lists.offsets, pc.divide(lists.values, files))
        table = with_columns(table, replicate_weights=shares)
    return with_columns(table, survey_weight=pc.divide(table["survey_weight"], files))


def with_whole_design(table: pa.Table, columns: Collection[str]) -> tuple[pa.Table, list[str]]:
    """Return the rows with their gaps in strata and PSUs filled, and warnings about the gaps.

    A person without a PSU becomes a PSU, which is the same one in every pooled wave.
    """
    counted = counted_rows(table)
    people = table["source_row"].cast(pa.string())
    is_clustered = counted["psu"].null_count < len(counted)
    if "respondent_id" in table.column_names:
        people = pc.coalesce(table["respondent_id"], people)
        is_clustered |= len(counted["respondent_id"].unique()) < len(counted)
    gaps = {name: counted[name].null_count * (name in columns) for name in _WITHOUT}
    warnings = assumptions(["survey_weight", *(n for n in gaps if gaps[n] < len(counted))])
    warnings += [
        f"{count:,} of its {len(counted):,} respondents have no {name}, so they {_WITHOUT[name]}."
        for name, count in gaps.items()
        if 0 < count < len(counted)
    ]
    has_weight = pc.greater(table["survey_weight"], 0).fill_null(False)
    lone_psus = pc.if_else(has_weight, pc.binary_join_element_wise("person ", people, ""), None)
    no_psus = pa.nulls(len(table), pa.string())
    psus = pc.coalesce(table["psu"], lone_psus) if is_clustered else no_psus
    strata = pc.coalesce(table["stratum"], pc.if_else(has_weight, "", None))
    return with_columns(table, stratum=strata, psu=psus), warnings
