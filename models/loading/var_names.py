from shikomi.settings import relation


def model(dbt, session):
    return relation.var_names()
