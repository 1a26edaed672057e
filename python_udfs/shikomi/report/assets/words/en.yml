page:
  locale: en-GB
  title: Shikomi
  store: Store
  item: Item
  units: Units
  as_of: Daily sales up to {date}
  range: "{low}–{high}"
  comma: ", "
  and_more: "{names} and {count} more"
  stop: ". "
  store_number: Store {number}
  all_stores: All stores
  older: These results rest on sales up to {date}. The last run left them as they were.
  tick_date: "%-d %b"
  hover_date: "%a %-d %b"
  show_all: Show all {count}
  first_rows: These are the first {count} of {total}. The published tables have them all.
  other_stores: "Stores that have it:"
  left_out: >-
    To stay quick, this page holds the busiest stores only: {shown} are here and {count} are left
    out. The tables have them all, and `shikomi report --store ID` draws any of them.
  problems: "Some tables do not fit this report and are not shown. Run `shikomi run` again. {detail}"
  no_script: This page needs JavaScript. Open the file in a web browser.

overview:
  tab: Overview
  replay: What the plan would have changed
  replay_lead: >-
    From {first} to {last}, against {baseline}. Each day was planned with only what was known the
    evening before.
  needs: This needs some weeks of sales, replay_days above 0, and a run that includes the plan method.
  baseline: Against
  baselines: {four_week_mean: The four-week mean, shop: What the shop made}
  meanings:
    four_week_mean: making the mean of the last four same weekdays plus 10%
    shop: what was made, where production is recorded
  measures:
    profit: Profit
    waste_cost: Cost of waste
    lost_margin: Cost of shortage
    waste: Units wasted
    shortage: Units short
  against: "{plan} against {other}"
  week: Week from
  no_money: Give price and cost in the items input to see this in money.
  some_money: These sums cover the items with a price and a cost, which are {share} of units sold.
  sold_out: Items sold out on {share} of days, which count at estimated demand.
  no_sold_out: No sell-outs are known, so demand is taken to be what was sold.
  by_store: By store
  by_store_lead: The plan against {baseline}. Where it gains least comes first.
  attention: To look at today
  all_clear: Nothing needs a look.
  limits: Limits that hold the plan back
  limit: "{component} is fully used on {dates}."
  starting: Items that start or end
  returning: "{name} is expected back on {date}."
  launching: "{name} launches on {date}."
  ending: "{name} is planned until {date}."
  paused: "{name} last sold on {date}."
  in_stores: " ({store_count} stores)"
  next_day: The next day's plan
  profit: Expected profit

overrides:
  title: Changed quantities, and which came closer
  lead: >-
    Overrides of the last 13 weeks, against what then sold. A lowered quantity that sold out cannot
    be judged, nor can an item that keeps.
  advised: Advised
  planned: Changed to
  closer: Closer
  sides: {cook: The kitchen, plan: The plan, unknown: Cannot tell}

sheet:
  tab: Prep sheet
  title: "{store}: {date}"
  needs: >-
    There is no plan for this store. It needs recent sales (item_id, sold_at and quantity), and a
    run that includes the plan method.
  policies:
    least_cost: Quantities that balance the cost of waste against the cost of running out.
    waste_capped: The most that can be made while expected waste stays within its cap.
    most_profit: Quantities that earn most over all items, allowing for shoppers who switch.
    shortage_capped: The least that can be made while expected shortage stays within its cap.
  day: Day
  closed_mark: " (closed)"
  closed: The store is expected to be closed on {date}.
  late: This store's sales are complete only up to {date}, so the plan does not know the days since.
  search: Find an item
  print: Print
  save: Save as CSV
  items: Items to make
  units: Units in all
  make: Make
  range: Likely demand
  waste: Expected waste
  shortage: Expected shortage
  why: Why
  no_category: Other items
  batches: Batches
  batch: "{time} ×{quantity}"
  stock: In stock
  ordered: Ordered
  range_from: Likely demand from
  range_to: Likely demand to
  category: Category
  item_id: Item ID
  unusual: "Check this: far above anything it has sold"
  nothing: "Nothing to make: {names}."
  paused: Paused items
  paused_lead: These have stopped selling, and are not planned. To bring one back, give it a quantity.
  if_back: If it comes back
  last_sold: Last sold
  footnote: >-
    Demand, orders aside, should fall in the likely range on 8 days in 10. The base is the item's recent daily
    level, and the figures after it are the largest changes to it, in units.
  csv:
    - Date
    - Store
    - Category
    - Item ID
    - Item
    - Make
    - Likely demand from
    - Likely demand to
    - Expected waste
    - Expected shortage
    - Why
    - In stock
    - Ordered
    - Batches

# Filled in by queries/views/sheet_lines.sql.
why:
  comma: ", "
  colon: ": "
  reason: "Base {level}: {moves}"
  as_usual: Close to its base of {level}
  seldom: Seldom sells
  cap_not_met: No quantity keeps waste within the cap
  override: Changed from {advised}
  capacity: Limited by {component}
  limits:
    lead_days: Fixed by an earlier plan
    min_quantity: Set by its minimum quantity
    orders: For the orders only
    switching: Allows for shoppers who switch

lifts:
  date: "{day} {month}"
  offsets: {"-1": "Day before {feast}", "0": "{feast}", "1": "Day after {feast}"}
  before: "{days} days before {feast}"
  after: "{days} days after {feast}"
  feasts:
    Easter: Easter
    Lunar New Year: Lunar New Year
    Mid-Autumn: Mid-Autumn
    Mother's Day: Mother's Day
    Father's Day: Father's Day
    Thanksgiving: Thanksgiving
  kinds:
    event: Event
    closure_eve: Day before closing
    day_of_month: Day {number} of the month
    month_end: End of the month
    season: Time of year
    heat: Heat
    cold: Cold
    discount: "{number}% off"

changes:
  reason: Reason
  unsaved: "Changes not yet saved: {count}."
  saved: Saved. Put the file in the data folder under overrides/, and run Shikomi again.
  save: Save changes
  undo: Undo

components:
  title: Ingredients and capacity
  name: Component
  quantity: Needed
  unit: Unit
  packs: Packs
  capacity: Available
  before_changes: These amounts do not include your changes until the next run.

today:
  tab: Today
  now: The shelves now
  needs: This needs sales whose sold_at has a time of day, and a run that includes the today method.
  needs_stock: Advice on the shelves needs today's sales so far, and today's stock or production.
  lead: What to do now. The store closes at {time}.
  make: Make more
  make_for: "{count} for {time}"
  mark_down: Mark down now
  off: "{percent} off"
  running_out: Likely to run out
  leave: Leave as they are
  on_shelf: "{count} on the shelf"
  reserved: "{count} kept for orders"
  demand: demand {count} to closing
  left_over: "{count} left over"
  gain: gains {amount}
  assumed_mark: "*"
  assumed: "* Assumed: the sales do not yet show how shoppers respond to a markdown of these items."
  hours: The hours to come, {date}
  hours_lead: Demand at full price for the whole store, to plan staff by.
  item_hours_lead: Demand at full price, with each hour's likely range.
  usual: Before today's sales
  card: "Markdown card: {place}"
  card_lead: >-
    Count the shelf on the hour. If at least this many are left, take the percentage above the number
    off until closing. The deepest that applies counts.
  hour: Hour
  print: Print the card

parts: {weekday: Weekday, season: Season, weather: Weather, holiday: Holiday or event, promotion: Promotion, launch: New item}

forecast:
  tab: Forecast
  title: "{item}: sales and forecast"
  lead: >-
    Left of the dotted line, the forecast was made without seeing those days, so you can judge it
    against what sold. Closed days are left out.
  sold: Sold
  forecast: Forecast
  band: Likely range
  week: The coming days
  parts: What moves the forecast
  parts_lead: Units added to the base, or taken from it.

steps:
  title: From the models to the sheet
  lead: Each model's forecast and its weight, and then every step that changed the number.
  step: Step
  weight: Weight
  names:
    combined: Their weighted mean
    lift: With the lift of this particular day
    level_shift: Held near the new level, as sales have jumped or fallen
    restart: From its earlier level, or the chain's week in a new store
    launch_curve: With the launch curve of a new item
    switching: Without shoppers who wanted a sold-out item
    closed: Closed
    not_offered: Not on sale
  at_level: At a service level of {level}
  in_batches: At a service level of {level}, in batches of {size}

tradeoff:
  tab: Waste or shortage
  title: Waste against shortage, {date}
  lead: >-
    The service level is the chance that an item lasts the day. Raise it and fewer customers go
    without, but more is thrown away. The plan can give each item a level of its own.
  level: Service level
  all_items: All items
  at_level: At {level}
  planned: As planned

hourly:
  tab: Hours
  needs: Hourly forecasts need sales whose sold_at has a time of day, and the hourly method.
  late: This store's sales are complete only up to {date}, so the next hour is not shown.
  next: "Next open hour: {date}, {hour}"
  expected: "{measure} expected"
  measures: {amount: Takings, quantity: Units}
  usual: Usual
  high: Chance of a rush
  low: Chance of a lull
  bands: {high: A rush is likelier than usual., low: A lull is likelier than usual.}
  day: Recent days, hour by hour
  day_lead: Each forecast was made an hour ahead. A rush is an hour well above its usual sales.
  rush: Rush
  rush_mark: " · {count} h of rush"
  week: The usual week
  week_lead: Darker hours sell more.

relations:
  tab: Related items
  title: Items that affect each other
  lead: An arrow follows the customer, from the item that ran out. A thicker line is a stronger one.
  needs: >-
    Stand-ins need the stock, production or stockouts input. Items bought together need receipt_id
    in the sales.
  none: The items were compared, and no relation stood out from chance.
  verdict: Show
  verdicts: {tested: Tested relations, paper: The paper's rule}
  paper_warning: The paper's rule also finds relations that are not there. Use it for comparison only.
  strongest: The {count} strongest relations are drawn.
  list: Relations found
  relation: Relation
  kinds: {substitute: Substitute, competing: Competing, co_purchase: Bought together}
  sentences:
    substitute: "{item} sells more when {other} runs out"
    competing: "{item} and {other} stand in for each other"
    co_purchase: "{item} sells along with {other}"
  switch: About {share} of those who find it sold out switch.
  strengths: {tested: Units a day, paper: Importance}
  evidence: Seen in
  sources: {stock: Stock, stockouts: Sell-outs, receipts: Receipts}
  closing: Waste at closing, {date}
  closing_lead: Forecast from what was on the shelf some hours before.
  stock: On the shelf
  wasted: Wasted
  baskets: On the same receipt
  baskets_lead: The share of an item's receipts that also have the other.
  with: With
  confidence: Share
  lift: Against chance
  prices: If the price rises by 1%
  prices_lead: For all stores, with the 95% margin of error.
  prices_needs: This needs category in the items input, and amount in the sales at prices that often move both ways.
  elasticity: Units sold
  margin: Give or take

drivers:
  tab: Drivers
  title: What moves {item}
  lead: Only effects that stand out from chance. That of a pair comes on top of each one's own.
  needs: >-
    Drivers need several months of daily sales of an item, and the drivers method. The
    weather_daily and calendar inputs add factors.
  none: No factor moves this item by more than chance would.
  change: Units a day
  explained: On weeks that it had not seen, the model explains {share} of the day-to-day variation.
  groups: Items that move alike
  groups_lead: Groups are formed over all stores.
  shared: What they share
  rest: The other items
  members: Items here
  all_items: Every item
  strongest: Main driver
  no_driver: No clear driver

factors:
  temperature_anomaly: +1 °C for the season
  temperature_diff_1d: +1 °C on the day before
  temperature_diff_3d: +1 °C on 3 days before
  temperature_diff_7d: +1 °C on a week before
  solar_diff_1d: +5 MJ sun on the day before
  solar_diff_3d: +5 MJ sun on 3 days before
  solar_diff_7d: +5 MJ sun on a week before
  humidity: Humidity +10 points
  precipitation: 10 mm of rain
  holiday: Holiday
  event: Event
  discount_rate: Discount +10 points
  promotion: Promotion

launches:
  tab: New items
  title: New items, for all stores
  lead: Units, with the range that should hold 8 launches in 10.
  needs: To forecast a new item, list it in the items input with a launched_on in the future.
  statuses: {awaited: Not yet sold, overdue: Overdue, undated: No date, launched: On sale}
  first_day: First day
  first_month: First month
  score: Score
  alike: Most like
  weights: What matters in a new item
  weights_lead: The weight that planners give each criterion, and the weight that fits sales.
  weights_needs: This needs the criteria_comparisons and criteria_scores inputs.
  judged: Planners
  learned: Sales
  paths: Weights learned from sales, by launch month
  overrated: Where sales disagree most
  overrated_lead: How many times the first criterion matters as much as the second.
  comparison: Comparison
  against: "{criterion} against {other_criterion}"

accuracy:
  tab: Accuracy
  title: The weeks ahead, model by model
  lead: Forecasts over the whole horizon, on days that the models had not seen.
  needs: Measuring accuracy needs enough sales history to hold some of it back, and the plan method.
  error: Error
  naive: Error of repeating last week
  bias: Over or under
  coverage: Days in the likely range
  horizons: Tomorrow's forecast, and further ahead
  horizons_lead: >-
    Error is the units missed, as a share of units sold. Nothing behind these forecasts was fitted on
    the days that they are scored on. The four-week rule is the median of the last four same weekdays.
  horizon: Forecast for
  tomorrow: The next day
  days_ahead: "{count} days ahead"
  four_weeks: Error of the four-week rule
  by_item: By item
  by_item_lead: >-
    Best sellers first. An item that sells a few a day always has a large error, and one that came on
    sale unannounced counts as forecast at 0.
  model: Model
  hourly: Hourly forecasts, all stores
  hourly_lead: The mean miss in an hour's sales.
  all_hours: All hours
  rushes: Rushes
  launch: New items, all stores
  launch_lead: On launches later than those that the model learned from.
  target: Forecast of
  targets: {first_shipment: First day, first_month_sales: First month}
  used_mark: " (in use)"

models:
  ensemble: Shikomi (in use)
  prophet: Prophet
  lightgbm: LightGBM
  lightgbm_median: LightGBM, for the median
  smoothing: Smoothing
  last_days: The last days
  store_pace: The store's pace
  weekday_profile: Weekday profile
  seasonal_naive: Repeat last week
  forecast: Shikomi (in use)
  usual: The usual for the hour
  statistical: Statistical trees
  realtime: Real-time trees
  linear: Linear model
  mean: Mean of the trees
  harmonic: Harmonic mean of the trees
  paper: The paper's ensemble
  weighted: The paper's, with weighted loss
  weighted_blend: All models, with weighted loss
  blend: A mix of all models
  forest: Random forest
  two_groups: The paper's two groups
  recent_median: Median of recent launches
  category_average: Average of the category
  launch_curve: Launch curve
  learned_weights: Learned weights
  judged_weights: Planners' weights

unusual:
  title: Unusual days
  lead: >-
    These stay in the sales, but forecasts do not learn them as they stand. If one will come again,
    put it in the calendar input as an event.
  learned: "{name}: {sold} sold ({reason}). Learned as {learned}."
  left_out: "{name}: {sold} sold ({reason}). Left out."
  whole_day: "{sold} sold in all ({reason}). The day is not learned."
  reasons:
    too_high: far above its usual
    returns: more returns than sales
    part_trade: far below the usual trade
    ignored: marked in the calendar

quality:
  tab: Data
  title: What was read
  no_files: No file was read. The inputs are tables of your own dbt project.
  files: Files
  file: File
  status: Status
  statuses: {loaded: Loaded, archived: Archived, duplicate: Duplicate, ignored: Not read}
  read: Rows read
  rejected: Rows rejected
  rejected_lead: These rows are in no total. Correct the file and run again.
  newest: Newest sale
  from: From
  to: To
  line: Line
  reason: Reason
  warnings: To check
  other_notes: Notes
  more_notes: "{count} more like this"
  kind: Kind
  note: Note
  kinds: {warning: Warning, fallback: Fallback, skipped: Skipped, filled: Filled in, info: Note}
  methods:
    loading: Loading
    common: All methods
    plan: Plan
    today: Today
    hourly: Hours
    relations: Related items
    drivers: Drivers
    launch: New items

# As plotly.js names them.
calendar:
  days: [Sunday, Monday, Tuesday, Wednesday, Thursday, Friday, Saturday]
  shortDays: [Sun, Mon, Tue, Wed, Thu, Fri, Sat]
  months:
    [January, February, March, April, May, June, July, August, September, October, November, December]
  shortMonths: [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
