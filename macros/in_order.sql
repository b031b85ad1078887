{# A group's values as a list, in the order of `key`, so that their sum is the same in every run.
   For `order by` inside an aggregate, DuckDB keeps a buffer for each group that it cannot spill. #}
{% macro in_order(value, key) -%}
    list_transform(
        list_sort(list(struct_pack(sort_key := {{ key }}, item := {{ value }}))),
        lambda pair: pair.item
    )
{%- endmacro %}
