name: shikomi
version: 0.1.0
profile: shikomi
require-dbt-version: ">=1.11.0"

# Every setting is a dbt var. Its default and range stand in python_udfs/shikomi/settings/, and
# docs/settings.md lists them all.

test-paths: [tests/dbt]
clean-targets: [target, dbt_packages]

flags:
  send_anonymous_usage_stats: false
  # A test runs only with all of its models, so that one method can be built without the others.
  indirect_selection: cautious

on-run-start: "{{ shikomi.refuse_taken_refs() }}{{ shikomi.begin_run() }}"
on-run-end: "{{ shikomi.end_run(results) }}"

seeds:
  shikomi:
    +tags: common

# A model's folder gives its method, as a tag. `meta.needs` names the inputs of which a model needs
# at least one in order to have any rows. docs/architecture.md explains both.
models:
  shikomi:
    +materialized: table
    loading: {+tags: common}
    staging: {+tags: common, +materialized: view}
    common: {+tags: common}
    plan: {+tags: plan}
    hourly: {+tags: hourly, +meta: {needs: [sales.has_time]}}
    today: {+tags: today, +meta: {needs: [sales.has_time]}}
    relations: {+tags: relations}
    drivers: {+tags: drivers}
    launch: {+tags: launch}
    marts:
      +contract: {enforced: true}
      common: {+tags: common}
      plan: {+tags: plan}
      hourly: {+tags: hourly, +meta: {needs: [sales.has_time]}}
      today: {+tags: today, +meta: {needs: [sales.has_time]}}
      relations: {+tags: relations}
      drivers: {+tags: drivers}
      launch: {+tags: launch}
