// Draws the chosen section, now and whenever a choice changes.

function show() {
  const store = openStore();
  const name = Object.hasOwn(sections, chosen("section")) ? chosen("section") : "sheet";
  const main = document.querySelector("main");
  const focused = document.activeElement.id;
  document.getElementById("store").value = store.store_id;
  for (const link of document.querySelectorAll("nav a")) {
    link.href = address({ section: link.dataset.section });
    link.ariaCurrent = link.dataset.section === name ? "page" : null;
    if (link.ariaCurrent) link.parentNode.scrollLeft = link.offsetLeft - innerWidth / 3;
  }
  for (const drawn of main.querySelectorAll(".js-plotly-plot")) Plotly.purge(drawn);
  undrawn.length = 0;
  const parts = [
    problems.length > 0 && notice(fill(words.page.problems, { detail: problems.join(" ") })),
    sections[name](store.rows, store),
    storesLeftOut > 0 &&
      notice(fill(words.page.left_out, { shown: number(stores.length), count: number(storesLeftOut) })),
  ];
  main.replaceChildren(...parts.flat(Infinity).filter(Boolean));
  if (main.dataset.section !== name) scrollTo(0, 0);
  Object.assign(main.dataset, { section: name, store: store.store_id });
  document.getElementById(focused)?.focus({ preventScroll: true });
  drawCharts();
}

function start() {
  const select = document.getElementById("store");
  const byName = (a, b) => a.store_name.localeCompare(b.store_name, locale, { numeric: true });
  for (const store of [...stores].sort(byName)) select.add(new Option(store.store_name, store.store_id));
  select.onchange = () => choose({ store: select.value });
  document.getElementById("as-of").textContent = fill(words.page.as_of, { date: plainDate(run.as_of) });
  addEventListener("hashchange", show);
  addEventListener("DOMContentLoaded", drawCharts);
  show();
}

start();
