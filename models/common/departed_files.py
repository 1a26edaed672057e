from shikomi.loading import departed


def model(dbt, session):
    dbt.ref("ledger")
    paths = dbt.source("ledger", "paths")
    return departed.still_counting(session, paths)
