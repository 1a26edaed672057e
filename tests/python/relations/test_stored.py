"""The SQL that reads stored models names the fields that Python writes."""

import ast
import re
import typing

import pytest

from shikomi.relations import stored
from warehouses import NODES

SQL_TYPES = {str: "varchar", float: "double", int: "integer"}


def in_sql(kind):
    """A type in the form that `from_json` takes."""
    if typing.get_origin(kind) is list:
        return [in_sql(*typing.get_args(kind))]
    if typing.is_typeddict(kind):
        return {name: in_sql(field) for name, field in typing.get_type_hints(kind).items()}
    return SQL_TYPES[kind]


@pytest.mark.parametrize(
    ("model", "kind"),
    [
        ("pair_effects", stored.PairTests),
        ("waste_studies", stored.StoreModels),
        ("price_elasticities", stored.DemandSystem),
        ("relations_notes", stored.DemandSystem),
    ],
)
def test_sql_reads_the_fields_of_the_stored_type(model, kind):
    sql = NODES[model].read_text("utf-8")
    [(name, variable)] = set(re.findall(r"stored_rows\('(\w+)', (\w+)\)", sql))
    fields = re.search(rf"set {variable} = (.*?) -?%}}", sql, re.S)[1]
    assert [ast.literal_eval(fields)] == in_sql(typing.get_type_hints(kind)[name])
