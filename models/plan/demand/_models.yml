models:
  - name: chain_named_days
    description: >-
      The median over stores of sold / expected. One row per country, item and feast or holiday.
  - name: demand_days
    description: >-
      One row per store and complete day. Its fingerprint covers the sales, sell-outs and markdowns
      up to that day, which is what the day's rows of `item_day_demand` rest on.
  - name: item_day_demand
    description: >-
      item_day_grid on complete days. `full_price_quantity` is the learned quantity without bargains,
      and `demand` adds what sold-out hours hid. It is null for a day that is left out, or that was
      sold out throughout.
  - name: item_day_markdowns
    config: {meta: {needs: [sales.discount_rate, sales.has_time]}}
    description: >-
      One row per store, item and day with a markdown, or with a price that varied without one. Read
      it through the macro `markdown_days`. `marked_hours` are those of a cut that lasted to the last
      sale, and `stray_hours` counts the others with a changed price. `is_stated` says that the cut
      is from `discount_rate` and not from `amount`. `bargain_quantity` is the marked-down units that
      would not have sold otherwise.
  - name: item_offers
    description: >-
      What any evening's run plans. A run whose as_of is from `known_from` to the day before
      `known_until` plans the days from `first_date` to `last_date`. A series' rows may overlap.
  - name: item_periods
    description: Whether, from when and until when `items` allows a plan. One row per item.
  - name: series_days
    description: >-
      What the daily models learn from and forecast. One row per store, item and day, past or
      `is_future`. They learn `ordinary_demand`, and multiply their forecast by `lift`. Demand is
      null on a past day that was left out, or on which the item was not on sale.
  - name: series_history
    description: >-
      item_day_demand of the items that are made, with a replaced item's days under its heir.
  - name: series_list
    description: Each series' status, largest day and markdown takings. One row per store and item.
  - name: series_outlooks
    description: Each series' offers, seasons and lifts, as lists. One row per store and item.
  - name: sold_out_days
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      The share of a usual day's trade that fell in sold-out hours. One row per store, item and
      day with a sell-out.
  - name: sold_out_store_days
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      The days whose sell-outs are weighed, with their block and a fingerprint of all sales and
      sell-outs up to that block's end. One row per store and trading day.
