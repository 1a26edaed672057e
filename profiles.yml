shikomi:
  target: local
  outputs:
    local:
      type: duckdb
      # Without a data folder dbt builds the demo, whose rows must not share a ledger with real ones.
      path: >-
        {{ var('out_dir', env_var('SHIKOMI_OUT',
        'out' if var('data_dir', env_var('SHIKOMI_DATA', '')) else 'demo/out')) }}/warehouse.duckdb
      # dbt-duckdb reads the path as a URL to name the database, which fails for a folder such as
      # "Shop #2". It accepts the name of an attachment instead, and skips one that exists already.
      database: warehouse
      attach: [{path: ":memory:", alias: warehouse}]
      # Models that are built at once share the memory limit. `shikomi run` asks for more threads,
      # since it can start again with one.
      threads: 1
      config_options:
        autoinstall_known_extensions: false
        # Each checkpoint rewrites the whole catalog and the end of every table that grew.
        checkpoint_threshold: 1GB
        # Where a query reads the ledger twice, this one would copy all of it before any filter.
        disabled_optimizers: common_subplan
      plugins:
        - module: shikomi.plugin
          alias: shikomi
