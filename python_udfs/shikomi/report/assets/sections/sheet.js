// The preparation sheet, and its CSV.

const PARTS = ["weekday", "season", "weather", "holiday", "promotion"];
const SHEET_COLUMNS = ["day", "quantity", "p10", "p90", "waste", "shortage", "isCapMet", "level", ...PARTS];
const TOMORROW = Math.max(dayOf(run.last_date), 0) + 1;

const plannedDays = (item) =>
  item.days.map((values) => Object.fromEntries(SHEET_COLUMNS.map((name, at) => [name, values[at]])));
const openDays = (rows) => new Set(rows.open_days[0]?.days);

// The level, and the two parts that move the forecast most, if by a twentieth or more.
function reason(plan) {
  const say = words.sheet;
  if (run.plan_policy === "waste_capped" && !plan.isCapMet) return say.cap_not_met;
  if (plan.level == null) return "";
  const name = (part) => (part === "weekday" ? weekdayName(isoDate(plan.day)) : words.parts[part]);
  const digits = plan.level < 1 ? 2 : plan.level < 10 ? 1 : 0;
  const moves = PARTS.filter((part) => Math.abs(plan[part]) >= Math.max(plan.level / 20, 0.05))
    .sort((a, b) => Math.abs(plan[b]) - Math.abs(plan[a]))
    .slice(0, 2)
    .map((part) => `${name(part)} ${signed(number(plan[part], digits))}`);
  return fill(moves.length ? say.reason : say.as_usual, {
    level: number(plan.level),
    moves: moves.join(words.page.comma),
  });
}

// The day's lines by category, each with its largest quantities first.
function sheetLines(rows, day) {
  const lines = rows.sheet.flatMap((item) => {
    const plan = plannedDays(item).find((each) => each.day === day);
    return plan ? [{ ...item, ...plan, category: item.category ?? "", reason: reason(plan) }] : [];
  });
  const order = [...new Set(lines.map((each) => each.category))];
  return lines.sort((a, b) => order.indexOf(a.category) - order.indexOf(b.category) || b.quantity - a.quantity);
}

function sheetTable(lines) {
  const say = words.sheet;
  const hasCategories = lines.some((each) => each.category);
  const labelled = (label, text) => {
    const cell = element("td.number", text);
    cell.dataset.label = label;
    return cell;
  };
  const body = lines.map((each, at) => [
    hasCategories &&
      each.category !== lines[at - 1]?.category &&
      element("tr.category", element("th", { colSpan: 5 }, each.category || say.no_category)),
    element(
      each.quantity > 0 ? "tr" : "tr.nothing",
      element("td", element("a", { href: address({ section: "forecast", item: each.item_id }) }, each.name)),
      element("td.number.make", exact(each.quantity)),
      labelled(say.range, fill(words.page.range, { low: number(each.p10), high: number(each.p90) })),
      labelled(say.waste_short, number(each.waste)),
      element("td", each.reason),
    ),
  ]);
  const numbers = [say.make, say.range, say.waste].map((text) => element("th.number", text));
  const head = element("tr", element("th", words.page.item), numbers, element("th", say.why));
  return element("table.sheet", element("thead", head), element("tbody", body));
}

// An apostrophe keeps as text what Excel would run as a formula, or turn into a number or a date.
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const isFormula = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value);
  const isAltered = /^\d[\d.,:/eE -]*$/.test(value) && !/^(0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/.test(value);
  return `"${isFormula || isAltered ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

function saveCsv(store, day, lines) {
  const date = isoDate(day);
  const rows = lines.map((each) => [
    ...[date, store.store_name, each.category, each.item_id, each.name],
    ...[each.quantity, each.p10, each.p90, each.waste, each.shortage, each.reason],
  ]);
  const text = [words.sheet.csv, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
  // Without the byte order mark Excel reads UTF-8 as the computer's own code page.
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  element("a", { href, download: `shikomi-${store.store_id}-${date}.csv` }).click();
}

sections.sheet = (rows, store) => {
  const say = words.sheet;
  if (!rows.sheet.length) return lacking(say.tab, say.needs, "plan", "sheet");
  const open = openDays(rows);
  const days = [...new Set(rows.sheet.flatMap((item) => item.days.map(([day]) => day)))].sort((a, b) => a - b);
  const opening = rows.tradeoff[0]?.day ?? Math.min(TOMORROW, days.at(-1));
  const day = days.find((each) => isoDate(each) === chosen("date")) ?? opening;
  const label = (each) => shortDate(isoDate(each)) + (open.has(each) ? "" : say.closed_mark);
  const dayPicker = picker("date", say.day, days.map((each) => [isoDate(each), label(each)]), isoDate(day));
  const title = fill(say.title, { store: store.store_name, date: longDate(isoDate(day)) });
  const closed = (each) => notice(fill(say.closed, { date: shortDate(isoDate(each)) }));
  if (!open.has(day)) return card(title, null, controls(dayPicker), closed(day));

  const lines = sheetLines(rows, day);
  const total = (column) => sum(lines.map((each) => each[column]));
  const holder = element("div", sheetTable(lines));
  const folded = (text) => text.normalize("NFKC").toLowerCase();
  const search = element("input", { type: "search", placeholder: say.search, ariaLabel: say.search });
  search.oninput = () => {
    const matches = (each) => folded(`${each.name} ${each.item_id} ${each.category}`).includes(folded(search.value));
    holder.replaceChildren(sheetTable(lines.filter(matches)));
  };
  return card(
    title,
    say.policies[run.plan_policy],
    day === opening && day > TOMORROW && closed(TOMORROW),
    rows.late.map(({ date }) => notice(fill(say.late, { date: plainDate(date) }))),
    controls(
      dayPicker,
      lines.length > 20 && search,
      element("button.apart", { id: "print", onclick: () => print() }, say.print),
      element("button", { id: "csv", onclick: () => saveCsv(store, day, lines) }, say.save),
    ),
    tiles(
      [say.items, number(lines.filter((each) => each.quantity > 0).length)],
      [say.units, number(total("quantity"))],
      [say.waste, number(total("waste"))],
      [say.shortage, number(total("shortage"))],
    ),
    holder,
    aside(say.footnote),
  );
};
