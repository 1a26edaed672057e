// What the sections share: the data, the words, the reader's choices and the page's elements.
// Users' text reaches the page as text nodes only, never as markup.
"use strict";

const parsed = (id) => JSON.parse(document.getElementById(id).textContent);
const { run, words, stores, storesLeftOut, problems } = parsed("frame");
const locale = words.page.locale;

// Section name to a function that returns its elements.
const sections = {};

// A query without rows is absent from the data, and reads as an empty list.
const lists = (id) => new Proxy(parsed(id), { get: (found, name) => found[name] ?? [] });
const chain = lists("chain");

// The choices stand in the address, so a bookmark opens on the reader's own store.
const chosen = (name) => new URLSearchParams(location.hash.slice(1)).get(name);

function address(choices) {
  const all = new URLSearchParams(location.hash.slice(1));
  for (const [name, value] of Object.entries(choices)) all.set(name, value);
  return `#${all}`;
}

function choose(choices) {
  location.hash = address(choices);
}

// The chosen store, or else the busiest of those with the most to show.
function openStore() {
  const store =
    stores.find((each) => each.store_id === chosen("store")) ??
    stores.reduce((best, each) => (each.holds.length > best.holds.length ? each : best));
  store.rows ??= lists(`store-${stores.indexOf(store)}`);
  return store;
}

const hasPage = (id) => stores.some((each) => each.store_id === id);
const isOneStore = stores.length + storesLeftOut === 1;
// Sales without a store_id are loaded under the identifier "store".
const hasName = (store) => store.store_name !== "store";
const storeTitle = (store, date) => (hasName(store) ? fill(words.sheet.title, { store: storeName(store), date }) : date);

// A bare number would read as a quantity.
function storeName({ store_id, store_name }) {
  const name = store_name ?? store_id;
  return /^\d+$/.test(name) ? fill(words.page.store_number, { number: name }) : name;
}

const fill = (phrase, values) => phrase.replace(/\{(\w+)\}/g, (_, name) => values[name]);
const wordFor = (group, key) => (Object.hasOwn(group, key) ? group[key] : key);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const distinct = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

function someNames(names, count) {
  const listed = names.join(words.page.comma);
  return count > names.length ? fill(words.page.and_more, { names: listed, count: count - names.length }) : listed;
}

const DECIMALS = [0, 1, 2, 3, 4, 5, 6].map(
  (digits) => new Intl.NumberFormat(locale, { maximumFractionDigits: digits }),
);
const BLANK = "–";

function number(value, digits = Math.abs(value) < 1 ? 2 : Math.abs(value) < 10 ? 1 : 0) {
  return value == null ? BLANK : DECIMALS[digits].format(value).replace(/^-0$/, "0").replace("-", "−");
}

// A quantity to make is never rounded.
const exact = (value) => number(value, 6);
const percent = (share, digits = 0) => (share == null ? BLANK : `${number(100 * share, digits)}%`);
const money = (amount) => number(amount, Math.abs(amount) < 10 ? 2 : 0);
const clock = (hour) => `${hour % 24}:00`;

function range(low, high, isWhole = false) {
  const [from, to] = [low, high].map((end) => number(end, isWhole ? 0 : undefined));
  return from === to ? from : fill(words.page.range, { low: from, high: to });
}

const signed = (text) => (/^[−–]|^0%?$/.test(text) ? text : `+${text}`);

// Days are counted from as_of. Dates are the store's own, so the reader's time zone plays no part.
const isoDate = (day) => new Date(Date.parse(run.as_of) + day * 864e5).toISOString().slice(0, 10);
const dayOf = (date) => (Date.parse(date) - Date.parse(run.as_of)) / 864e5;

function dateFormat(parts) {
  const format = new Intl.DateTimeFormat(locale, { ...parts, timeZone: "UTC" });
  return (date) => (date ? format.format(Date.parse(date.slice(0, 10))) : BLANK);
}

const longDate = dateFormat({ weekday: "long", year: "numeric", month: "long", day: "numeric" });
const plainDate = dateFormat({ year: "numeric", month: "short", day: "numeric" });
const shortDate = dateFormat({ weekday: "short", month: "short", day: "numeric" });
const dayMonth = dateFormat({ month: "short", day: "numeric" });

// element("p.lead", {title: "…"}, child, …). Children that are false or null are left out.
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  if (children[0]?.constructor === Object) Object.assign(node, children.shift());
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const card = (title, lead, ...children) =>
  element("section.card", element("h2", title), lead && element("p.lead", lead), children);
const notice = (text) => element("p.notice", text);
const aside = (text) => element("p.aside", text);
const controls = (...children) => element("div.controls", children);
const tiles = (...figures) =>
  element("div.tiles", figures.map(([label, value, detail]) => element("div.tile", label, element("b", value), detail)));

function badge(text, colour) {
  const node = element("span.badge", text);
  node.style.background = colour;
  return node;
}

// A list of [value, text] that sets the choice `name`.
function picker(name, label, options, current) {
  const select = element("select", { id: name, onchange: () => choose({ [name]: select.value }) });
  for (const [value, text] of options) select.add(new Option(text, value, false, value === current));
  return element("label", label, select);
}

// The chosen item among `rows`, or the first, and the list that changes it.
function itemPicker(rows) {
  const item = rows.find((row) => row.item_id === chosen("item")) ?? rows[0];
  const options = rows.map((row) => [row.item_id, row.name]);
  return [item, picker("item", words.page.item, options, item.item_id)];
}

// Each column is [heading, row => content, class], or false to leave it out. Rows past `first` wait
// behind a button.
function table(allColumns, rows, first = 15) {
  const columns = allColumns.filter(Boolean);
  const cell = (tag, kind, content) => element(kind ? `${tag}.${kind}` : tag, content);
  const line = (row) => element("tr", columns.map(([, get, kind]) => cell("td", kind, get(row))));
  const body = element("tbody", rows.slice(0, first).map(line));
  const more = element("button", fill(words.page.show_all, { count: number(rows.length) }));
  const cutShort = (count, total) =>
    aside(fill(words.page.first_rows, { count: number(count), total: number(total) }));
  // Paper has no button to show that there are more.
  const rest = element("div", more, element("div.printed", cutShort(first, rows.length)));
  more.onclick = () => {
    for (const row of rows.slice(first)) body.append(line(row));
    rest.remove();
  };
  const head = element("thead", element("tr", columns.map(([text, , kind]) => cell("th", kind, text))));
  // A query that keeps only its first rows says how many there were in `total`.
  const total = rows[0]?.total ?? 0;
  return element(
    "div.rows",
    element("table", head, body),
    rows.length > first && rest,
    total > rows.length && cutShort(rows.length, total),
  );
}

// The groups of notes on a store, on the whole chain, and on stores that have no sales and so no page.
function notesOn(store) {
  return chain.notes.filter((group) => group.store_id === store.store_id || !hasPage(group.store_id));
}

// One wording of a note, after the items that it is about.
const noteLine = ({ note, examples, item_count }) =>
  item_count > 0 ? `${someNames(examples ?? [], item_count)}${words.why.colon}${note}` : note;

// Stands in for a part without rows: what it needs, what the run noted, and which stores have it.
function lacking(title, needs, method, query) {
  const store = openStore();
  const others = stores.filter((each) => each.holds.includes(query)).slice(0, 12);
  const notes = notesOn(store).filter((group) => group.method === method && group.kind === "skipped");
  const link = (each) => element("button", { onclick: () => choose({ store: each.store_id }) }, each.store_name);
  return card(
    title,
    null,
    element("p.needs", needs),
    notes.slice(0, 4).map((group) => aside(noteLine(group.wordings[0]))),
    others.length > 0 && controls(element("span", words.page.other_stores), others.map(link)),
  );
}
