// Charts. A section returns an empty element for each, which is drawn once it is on the page.

const COLOURS = {
  ink: "#20262e",
  muted: "#5d6673",
  grey: "#b4b9c0",
  line: "#ecebe6",
  blue: "#2b6cb0",
  pale: "#8fb3d9",
  band: "rgba(43, 108, 176, 0.16)",
  green: "#2b7f4e",
  red: "#c53030",
  amber: "#b7690a",
  purple: "#7b52ab",
  teal: "#16858c",
};

const undrawn = [];
const isNarrow = () => innerWidth < 640;

// Plotly reads tags and entities in its labels, so users' text must pass through here.
const plain = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

function clipped(text, width = isNarrow() ? 18 : 34) {
  const letters = [...text];
  let used = 0;
  const kept = letters.filter((letter) => (used += letter > "\u2e7f" ? 2 : 1) <= width);
  return plain(kept.length < letters.length ? `${kept.join("")}…` : text);
}

/** @type {(label: string, traces: any[], layout?: Record<string, any>) => any} */
function chart(label, traces, { xaxis, yaxis, height = 340, ...layout } = {}) {
  const node = element("div.chart", { role: "img", ariaLabel: label });
  node.style.height = `${height}px`;
  // Fixed ranges leave a swipe to scroll the page.
  const axis = { fixedrange: true, automargin: true, gridcolor: COLOURS.line, zerolinecolor: COLOURS.grey };
  undrawn.push([
    node,
    traces,
    {
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: COLOURS.muted },
      margin: { t: 10, r: 12, b: 30, l: 40 },
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
      hovermode: "x unified",
      hoverlabel: { namelength: -1 },
      dragmode: false,
      xaxis: { ...axis, showgrid: false, ...xaxis },
      yaxis: { ...axis, rangemode: "tozero", ...yaxis },
      ...layout,
    },
  ]);
  return node;
}

function drawCharts() {
  if (!window.Plotly) return;
  Plotly.register({ moduleType: "locale", name: locale, dictionary: {}, format: words.calendar });
  for (const [node, traces, layout] of undrawn.splice(0)) {
    Plotly.newPlot(node, traces, layout, { displayModeBar: false, responsive: true, locale });
  }
}

const line = (name, x, y, color, style = {}) => ({ name, x, y, mode: "lines", line: { color, width: 2, ...style } });
const dots = (name, x, y, color, style = {}) => ({ name, x, y, mode: "markers", marker: { color, size: 6, ...style } });
const bars = (name, x, y, color) => ({ name, x, y, type: "bar", marker: { color } });
const titled = (text) => ({ title: { text, standoff: 8 } });
const dateAxis = () => ({ type: "date", tickformat: words.page.tick_date, hoverformat: words.page.hover_date });

// Horizontal bars, a row for each label from the top. Each series is {name, values, colour}.
function barRows(label, labels, series, xaxis = {}) {
  const rows = labels.map((_, row) => row);
  const traces = series.map(({ name, values, colour, ...rest }) => ({
    ...bars(name, values, rows, colour),
    orientation: "h",
    hovertext: labels.map(plain),
    hoverinfo: "x+text",
    ...rest,
  }));
  return chart(label, traces, {
    height: 70 + labels.length * (14 + 14 * series.length),
    hovermode: "closest",
    showlegend: series.length > 1,
    xaxis: { showgrid: true, ...xaxis },
    yaxis: {
      tickvals: rows,
      ticktext: labels.map((text) => clipped(text)),
      ticklabelstandoff: 6,
      range: [labels.length - 0.5, -0.5],
      showgrid: false,
      zeroline: false,
    },
  });
}
