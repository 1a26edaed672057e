// One item's forecast against its sales, the parts that it is made of, and the steps that made it.

const PARTS = ["weekday", "season", "weather", "holiday", "promotion"];

// A band is one closed shape per run of open days, since Plotly would fill across a gap.
function bandTrace(name, x, low, high) {
  const runs = [[]];
  x.forEach((_, at) => (low[at] == null ? runs.push([]) : runs.at(-1).push(at)));
  const outline = (up, down) =>
    runs.filter((run) => run.length).flatMap((run) => [...run.map(up), ...[...run].reverse().map(down), null]);
  return {
    ...line(name, outline((at) => x[at], (at) => x[at]), outline((at) => high[at], (at) => low[at]), COLOURS.band),
    fill: "toself",
    fillcolor: COLOURS.band,
    hoverinfo: "skip",
  };
}

function forecastChart(series, open, isWhole) {
  const say = words.forecast;
  const firstSale = series.sold.findIndex((sold) => sold != null);
  const past = series.sold
    .map((sold, at) => ({ day: at + 1 - series.sold.length, sold: sold ?? 0 }))
    .filter(({ day }, at) => firstSale >= 0 && at >= firstSale && open.has(day) && (day > -28 || !isNarrow()));
  const ahead = (series.forecast ?? []).map((_, at) => at).filter((at) => open.has(series.first + at));
  const x = ahead.map((at) => isoDate(series.first + at));
  const [mean, low, high] = [series.forecast, series.p10, series.p90].map((all) => ahead.map((at) => all[at]));
  const likely = (_, at) => range(low[at], high[at], isWhole);
  const sold = dots(say.sold, past.map(({ day }) => isoDate(day)), past.map((each) => each.sold), COLOURS.ink, { size: 5 });
  const now = `${run.as_of} 12:00`;
  return chart(
    say.tab,
    [
      { ...sold, mode: "lines+markers", line: { color: COLOURS.grey, width: 1 } },
      { ...line(say.forecast, x, mean, COLOURS.blue), text: x.map(likely), hovertemplate: "%{y} (%{text})" },
      bandTrace(say.band, x, low, high),
    ],
    {
      height: 380,
      xaxis: dateAxis(),
      yaxis: titled(words.page.units),
      shapes: [{ type: "line", x0: now, x1: now, yref: "paper", y0: 0, y1: 1, line: { color: COLOURS.muted, width: 1, dash: "dot" } }],
    },
  );
}

function partsChart(plans) {
  const colours = [COLOURS.blue, COLOURS.green, COLOURS.amber, COLOURS.red, COLOURS.purple];
  const x = plans.map((plan) => shortDate(isoDate(plan.day)));
  const traces = PARTS.map((part, at) => bars(words.parts[part], x, plans.map((plan) => plan.parts[at]), colours[at]));
  return chart(words.forecast.parts, traces.filter((trace) => trace.y.some(Boolean)), {
    height: 300,
    barmode: "relative",
    showlegend: true,
    xaxis: { type: "category" },
    yaxis: titled(words.page.units),
  });
}

// One day's number, from the candidates and their weights to the quantity on the sheet.
function stepsCard(item, plans, explained) {
  const say = words.steps;
  const days = plans.filter((plan) => explained.days.some(([day]) => day === plan.day));
  const plan = days.find(({ day }) => isoDate(day) === chosen("date")) ?? days[0];
  if (!plan) return null;
  const [, serviceLevel, batchSize, steps] = explained.days.find(([day]) => day === plan.day);
  const units = (value) => number(value, value < 1 ? 2 : value < 100 ? 1 : 0);
  const terms = fill(batchSize > 1 ? say.in_batches : say.at_level, { level: percent(serviceLevel), size: exact(batchSize) });
  const rows = [
    ...steps.map(([step, forecast, weight]) =>
      weight == null ? [wordFor(say.names, step), units(forecast)] : [wordFor(words.models, step), units(forecast), percent(weight)],
    ),
    [words.sheet.range, range(plan.p10, plan.p90, item.is_whole)],
    plan.ordered > 0 && [words.sheet.ordered, signed(exact(plan.ordered))],
    plan.stock > 0 && [words.sheet.stock, number(-plan.stock)],
    [[element("b", words.sheet.make), words.why.colon, plan.limit ?? terms], element("b", exact(plan.quantity))],
  ].filter(Boolean);
  const columns = [
    [say.step, (row) => row[0]],
    [say.weight, (row) => row[2], "number"],
    [words.page.units, (row) => row[1], "number"],
  ];
  const options = days.map(({ day }) => [isoDate(day), shortDate(isoDate(day))]);
  const dayPicker = picker("date", words.sheet.day, options, isoDate(plan.day));
  return card(say.title, say.lead, controls(dayPicker), table(columns, rows, rows.length));
}

sections.forecast = (rows) => {
  const say = words.forecast;
  const items = rows.sheet.filter((each) => plannedDays(each).some((plan) => plan.isListed));
  if (!items.length) return lacking(say.tab, words.sheet.needs, "plan", "sheet");
  const [item, itemList] = itemPicker(items);
  const open = openDays(rows);
  const plans = plannedDays(item).filter((plan) => open.has(plan.day));
  const series = rows.series.find((each) => each.item_id === item.item_id);
  const explained = rows.steps.find((each) => each.item_id === item.item_id);
  const columns = [
    [words.sheet.day, (plan) => shortDate(isoDate(plan.day)), "brief"],
    [words.sheet.make, (plan) => exact(plan.quantity), "number"],
    [words.sheet.why, (plan) => [plan.limit, plan.why].filter(Boolean).join(words.page.stop)],
  ];
  const hasParts = plans.some((plan) => plan.parts.some(Boolean));
  return [
    controls(itemList),
    series && card(fill(say.title, { item: item.name }), say.lead, forecastChart(series, open, item.is_whole)),
    element(
      "div.pair",
      card(say.week, null, table(columns, plans)),
      hasParts && card(say.parts, say.parts_lead, partsChart(plans)),
    ),
    explained && stepsCard(item, plans, explained),
  ];
};
