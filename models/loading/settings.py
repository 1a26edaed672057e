from shikomi.loading import project_settings


def model(dbt, session):
    given = dbt.source("ledger", "given_vars")
    return project_settings.from_vars(session, given)
