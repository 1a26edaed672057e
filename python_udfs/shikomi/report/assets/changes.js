// The quantities that a cook has changed on the sheet, and the CSV files that the sheet saves.

// Each change is a row of the overrides input. Those not yet saved outlive a reload of the page.
const [savedChanges, unsavedChanges] = [new Map(), new Map()];
const changeKey = ({ store_id, item_id, date }) => JSON.stringify([store_id, item_id, date]);
const changeOf = (line) => unsavedChanges.get(changeKey(line)) ?? savedChanges.get(changeKey(line));
const CHANGES_STORED_AS = `shikomi changes ${location.pathname}`;

// A browser may refuse storage to a local file. The changes then last until the page is closed.
function withStorage(use) {
  try {
    use(sessionStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

withStorage((storage) => {
  const kept = JSON.parse(storage.getItem(CHANGES_STORED_AS) ?? "[]");
  for (const change of kept) if (change.date > run.as_of) unsavedChanges.set(changeKey(change), change);
});

addEventListener("beforeunload", (event) => unsavedChanges.size > 0 && event.preventDefault());

// Sets a line's quantity and reason. A null quantity, or the planned one, takes the change back.
function changeLine(line, quantity, reason = "") {
  const { store_id, item_id, date } = line;
  const key = changeKey(line);
  quantity ??= line.quantity;
  // A file that has been saved can only be undone by a newer one.
  if (quantity === line.quantity && !savedChanges.has(key)) unsavedChanges.delete(key);
  else unsavedChanges.set(key, { store_id, item_id, date, quantity, reason });
  showChanges();
}

// Keeps the changes, and brings the bar at the foot of the page up to date.
function showChanges() {
  const say = words.changes;
  const count = unsavedChanges.size;
  withStorage((storage) => storage.setItem(CHANGES_STORED_AS, JSON.stringify([...unsavedChanges.values()])));
  const bar = document.getElementById("changes");
  bar.hidden = count + savedChanges.size === 0;
  bar.querySelector("p").textContent = count ? fill(say.unsaved, { count }) : say.saved;
  document.getElementById("undo").hidden = count === 0;
}

function undoChanges() {
  unsavedChanges.clear();
  showChanges();
  show();
}

// The name has the time in it, so that no file takes the place of an earlier one.
function saveChanges() {
  for (const [key, change] of unsavedChanges) savedChanges.set(key, change);
  unsavedChanges.clear();
  const columns = ["store_id", "item_id", "date", "quantity", "reason"];
  const rows = [...savedChanges.values()].map((change) => columns.map((column) => change[column]));
  const now = new Date(Date.now() - new Date().getTimezoneOffset() * 6e4).toISOString();
  saveCsv(`overrides-${now.slice(0, 10)}-${now.slice(11, 19).replaceAll(":", "")}.csv`, [columns, ...rows]);
  showChanges();
}

// A typed quantity, or null. "1,500" is refused, since it could mean either of two numbers.
function typedQuantity(text) {
  const digits = text.normalize("NFKC").trim().replace(/,(?=\d\d?$)/, ".");
  return /^\d{1,9}(\.\d{0,6})?$/.test(digits) ? Number(digits) : null;
}

// An apostrophe keeps as text what Excel would run as a formula, or turn into a number or a date.
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const isFormula = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value);
  const isAltered = /^\d[\d.,:/eE -]*$/.test(value) && !/^(0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/.test(value);
  return `"${isFormula || isAltered ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

function saveCsv(name, rows) {
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
  // Without the byte order mark Excel reads UTF-8 as the computer's own code page.
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  element("a", { href, download: name }).click();
}
