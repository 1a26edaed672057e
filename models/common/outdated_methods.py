from shikomi.freshness import nodes


def model(dbt, session):
    # Both are read only so that this run's settings and files are recorded first.
    dbt.ref("settings")
    dbt.ref("ledger")
    return nodes.outdated_methods(session)
