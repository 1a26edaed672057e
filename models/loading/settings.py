from shikomi.settings import relation


def model(dbt, session):
    given = dbt.ref("given_vars")
    return relation.from_vars(session, given)
