from shikomi.year import calendars


def model(dbt, session):
    stores = dbt.ref("store_list")
    dates = dbt.ref("run_dates")
    return calendars.public_holidays(stores.to_arrow_table(), dates.to_arrow_table())
