// Draws the chosen section, now and whenever a choice changes.

const storeSelect = /** @type {HTMLSelectElement} */ (document.getElementById("store"));

// The method behind each section that rests on one.
const SECTION_METHODS = {
  ...{ overview: "plan", sheet: "plan", forecast: "plan", tradeoff: "plan", accuracy: "plan" },
  ...{ today: "today", hourly: "hourly", relations: "relations", drivers: "drivers", launches: "launch" },
};

// A run leaves some methods as they were, and their sections then give their own date.
function olderDate(section) {
  const date = run[`${SECTION_METHODS[section]}_as_of`];
  return date != null && date !== run.as_of && notice(fill(words.page.older, { date: plainDate(date) }));
}

function show() {
  const store = openStore();
  const first = chosen("store") ? "sheet" : "overview";
  const name = Object.hasOwn(sections, chosen("section")) ? chosen("section") : first;
  const main = document.querySelector("main");
  const focused = document.activeElement.id;
  // The first page is of all stores, so the list names none there.
  storeSelect.value = name === "overview" && !isOneStore ? "" : store.store_id;
  for (const link of document.querySelector("nav").querySelectorAll("a")) {
    link.href = address({ section: link.dataset.section });
    link.ariaCurrent = link.dataset.section === name ? "page" : null;
    if (link.ariaCurrent) link.parentElement.scrollLeft = link.offsetLeft - innerWidth / 3;
  }
  for (const drawn of main.querySelectorAll(".js-plotly-plot")) Plotly.purge(drawn);
  undrawn.length = 0;
  const parts = [
    problems.length > 0 && notice(fill(words.page.problems, { detail: problems.join(" ") })),
    olderDate(name),
    sections[name](store.rows, store),
    storesLeftOut > 0 &&
      notice(fill(words.page.left_out, { shown: number(stores.length), count: number(storesLeftOut) })),
  ];
  main.replaceChildren(...parts.flat(Infinity).filter((part) => part && part.hasChildNodes()));
  if (main.dataset.section !== name) scrollTo(0, 0);
  Object.assign(main.dataset, { section: name, store: store.store_id });
  document.getElementById(focused)?.focus({ preventScroll: true });
  drawCharts();
}

// The width of A4 within its margins, in CSS pixels.
const PAPER_WIDTH = 690;

function resizeCharts(layout) {
  for (const drawn of document.querySelectorAll(".js-plotly-plot")) Plotly.relayout(drawn, layout);
}

// Every page's foot repeats the title, in case the pages come apart.
function prepareToPrint() {
  const title = document.querySelector(".markdowns h2") ?? document.querySelector("h2");
  document.documentElement.style.setProperty("--printed-title", JSON.stringify(title?.textContent ?? ""));
  resizeCharts({ width: PAPER_WIDTH });
}

function start() {
  const byName = (a, b) => a.store_name.localeCompare(b.store_name, locale, { numeric: true });
  if (!isOneStore) storeSelect.add(Object.assign(new Option(words.page.all_stores, ""), { hidden: true }));
  storeSelect.parentElement.hidden = isOneStore && !hasName(stores[0]);
  for (const store of [...stores].sort(byName)) storeSelect.add(new Option(store.store_name, store.store_id));
  storeSelect.onchange = () => {
    const { section } = document.querySelector("main").dataset;
    choose({ store: storeSelect.value, section: section === "overview" ? "sheet" : section });
  };
  document.getElementById("save").onclick = saveChanges;
  document.getElementById("undo").onclick = undoChanges;
  showChanges();
  document.getElementById("as-of").textContent = fill(words.page.as_of, { date: plainDate(run.as_of) });
  addEventListener("beforeprint", prepareToPrint);
  addEventListener("afterprint", () => resizeCharts({ width: null, autosize: true }));
  addEventListener("hashchange", show);
  addEventListener("DOMContentLoaded", drawCharts);
  show();
}

start();
