// The chain's first page: what the plan would have earned, and what needs a look today.

const storeLink = (row, text = storeName(row)) =>
  hasPage(row.store_id) ? element("a", { href: address({ section: "sheet", store: row.store_id }) }, text) : text;

// The plan's sum of a column less the baseline's, or null if no row has the column.
function difference(rows, column) {
  const pairs = rows.map((row) => row[column]).filter(([plan, baseline]) => plan != null && baseline != null);
  return pairs.length ? sum(pairs.map(([plan, baseline]) => plan - baseline)) : null;
}

function grouped(rows, column) {
  const groups = new Map(rows.map((row) => [row[column], []]));
  for (const row of rows) groups.get(row[column]).push(row);
  return [...groups.values()];
}

// A difference, coloured by whether it speaks for the plan. `better` is 1 if more is better.
const judged = (change, better, format) =>
  element(change * better > 0 ? "span.better" : change * better < 0 ? "span.worse" : "span", signed(format(change)));

function replayCards() {
  const say = words.overview;
  if (!chain.replay.length) return [card(say.replay, null, element("p.needs", say.needs))];
  const total = (rows, column) => sum(rows.map((row) => row[column] ?? 0));
  // The shop's own record is the better yardstick, where it covers most of the days.
  const weight = (rows) => total(rows, "days") * (rows[0].baseline === "shop" ? 2 : 1);
  const baselines = grouped(chain.replay, "baseline").sort((a, b) => weight(b) - weight(a));
  const rows = baselines.find(([row]) => row.baseline === chosen("baseline")) ?? baselines[0];
  const [{ baseline }] = rows;
  const pricedShare = total(rows, "priced_demand") / total(rows, "demand");
  const hasMoney = pricedShare > 0;
  /** @type {[column: string, better: number, format: Function][]} */
  const measures = hasMoney
    ? [["profit", 1, money], ["waste_cost", -1, money], ["lost_margin", -1, money]]
    : [["waste", -1, number], ["shortage", -1, number]];
  const tile = ([column, better, format]) => {
    const [plan, other] = [0, 1].map((side) => format(sum(rows.map((row) => row[column][side] ?? 0))));
    return [say.measures[column], judged(difference(rows, column), better, format), fill(say.against, { plan, other })];
  };

  const weeks = grouped(rows, "week_end").sort(([a], [b]) => a.week_end.localeCompare(b.week_end));
  const firstDate = (some) => some.map((row) => row.first_date).sort()[0];
  const x = weeks.map((week) => dayMonth(firstDate(week)));
  const traces = (hasMoney ? ["profit"] : ["waste", "shortage"]).map((column) =>
    bars(say.measures[column], x, weeks.map((week) => difference(week, column)), column === "waste" ? COLOURS.amber : COLOURS.blue),
  );
  const merit = (some) => difference(some, measures[0][0]) * measures[0][1];
  const byStore = grouped(rows, "store_id").sort((a, b) => merit(a) - merit(b));
  const columns = [
    [words.page.store, ([row]) => storeLink(row)],
    ...measures.map(([column, better, format], at) => [
      say.measures[column],
      (each) => judged(difference(each, column), better, format),
      at < 2 ? "number" : "number.roomy",
    ]),
  ];
  const options = baselines.map(([row]) => [row.baseline, say.baselines[row.baseline]]);
  const soldOut = total(rows, "sold_out_days");
  return [
    card(
      say.replay,
      fill(say.replay_lead, { first: dayMonth(firstDate(rows)), last: dayMonth(weeks.at(-1)[0].week_end), baseline: say.meanings[baseline] }),
      options.length > 1 && controls(picker("baseline", say.baseline, options, baseline)),
      tiles(...measures.map(tile)),
      chart(say.replay, traces, {
        height: 230,
        showlegend: true,
        xaxis: { type: "category", ...titled(say.week) },
        yaxis: { tickformat: ",~r" },
      }),
      !hasMoney && aside(say.no_money),
      hasMoney && pricedShare < 0.995 && aside(fill(say.some_money, { share: percent(pricedShare) })),
      aside(soldOut > 0 ? fill(say.sold_out, { share: percent(soldOut / total(rows, "days")) }) : say.no_sold_out),
    ),
    !isOneStore && card(say.by_store, fill(say.by_store_lead, { baseline: say.meanings[baseline] }), table(columns, byStore, 10)),
  ];
}

// One kind of thing to look at. The first lines show, and the others wait behind a click.
function topic(title, rows, describe, shown = 2) {
  if (!rows.length) return null;
  const line = (row) => element("li", !isOneStore && row.store_id != null && !(row.store_count > 1) && [storeLink(row), words.why.colon], describe(row));
  const rest = (rows[0].total ?? rows.length) - shown;
  return [
    title && element("h3", title),
    element("ul", rows.slice(0, shown).map(line)),
    rest > 0 && element("details", element("summary", fill(words.quality.more_notes, { count: number(rest) })), element("ul", rows.slice(shown).map(line))),
  ];
}

function attentionCard() {
  const say = words.overview;
  const changed = (change) => chain.item_changes.filter((row) => row.change === change);
  const dated = (phrase) => (row) =>
    fill(phrase, { name: row.name, date: shortDate(row.date) }) + (row.store_count > 1 ? fill(say.in_stores, row) : "");
  const warnings = grouped(chain.warnings, "code").map((rows) => topic(null, rows, (row) => [row.name && [row.name, words.why.colon], row.note], 1));
  const limit = (row) => fill(say.limit, { component: row.component, dates: row.dates.map(shortDate).join(words.page.comma) });
  const starting = [topic(null, changed("returning"), dated(say.returning)), topic(null, chain.launching, dated(say.launching)), topic(null, changed("ending"), dated(say.ending))];
  const topics = [
    warnings.length > 0 && element("div.topic.urgent", element("h3", words.quality.warnings), warnings),
    ...[
      topic(say.limits, chain.limits, limit),
      topic(words.unusual.title, chain.unusual_lately, (row) => `${shortDate(row.date)}${words.page.comma}${unusualText(row)}`),
      topic(words.sheet.paused, changed("paused"), dated(say.paused)),
      starting.some(Boolean) && [element("h3", say.starting), starting],
    ].map((parts) => parts && element("div.topic", parts)),
  ].filter(Boolean);
  return card(say.attention, null, topics.length ? topics : element("p", say.all_clear));
}

function nextDaysCard(rows) {
  const say = words.sheet;
  const columns = [
    !isOneStore && [words.page.store, storeLink],
    [say.day, (row) => (isOneStore ? storeLink(row, shortDate(row.date)) : shortDate(row.date)), isOneStore ? "brief" : "brief.roomy"],
    [say.units, (row) => number(row.quantity), "number"],
    [say.waste, (row) => number(row.waste), "number"],
    rows.some((row) => row.profit != null) && [words.overview.profit, (row) => money(row.profit), "number"],
  ];
  return card(words.overview.next_day, null, table(columns, rows, 10));
}

function overridesCard(rows) {
  const say = words.overrides;
  const [{ total, cook_total, plan_total }] = rows;
  const columns = [
    [words.page.item, (row) => [row.name, aside([!isOneStore && storeName(row), shortDate(row.date)].filter(Boolean).join(words.page.comma))]],
    [say.advised, (row) => exact(row.advised), "number"],
    [say.planned, (row) => exact(row.planned), "number"],
    [words.forecast.sold, (row) => exact(row.actual), "number"],
    [say.closer, (row) => say.sides[row.closer]],
  ];
  return card(
    say.title,
    say.lead,
    tiles([say.sides.cook, number(cook_total)], [say.sides.plan, number(plan_total)], [say.sides.unknown, number(total - cook_total - plan_total)]),
    table(columns, rows, 5),
  );
}

sections.overview = () => {
  const [replay, byStore] = replayCards();
  return [
    element("div.pair", replay, attentionCard()),
    element("div.pair", byStore, chain.next_days.length > 0 && nextDaysCard(chain.next_days)),
    chain.overrides.length > 0 && overridesCard(chain.overrides),
  ];
};
