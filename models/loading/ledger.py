from shikomi import loading
from shikomi.freshness import causes


def model(dbt, session):
    settings = dbt.ref("settings")
    [values] = settings.to_arrow_table().to_pylist()
    try:
        passed_over = loading.load(session, values, dbt.this.schema)
    finally:
        # Where one file is refused, the others are loaded all the same.
        causes.record(session, causes.of_ledger(session, values["relation_inputs"]))
    return passed_over
