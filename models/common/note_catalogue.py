from shikomi import notes


def model(dbt, session):
    return notes.catalogue_table()
