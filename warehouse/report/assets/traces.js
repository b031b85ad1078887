// Plotly's traces for one series in one panel.
"use strict";

// Okabe and Ito's colours. A dash, a symbol or a pattern tells series apart without them.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = ["solid", "6px,3px", "2px,2px", "9px,3px,2px,3px", "12px,4px"];
const SYMBOLS = [
  "circle",
  "diamond",
  "square",
  "triangle-up",
  "x",
  "triangle-down",
  "cross",
  "star",
];
const PATTERNS = ["", "/", ".", "x", "\\", "+", "-", "|"];
const MOST_MARKED_POINTS = 12;
const HINT_WIDTH = 110; // so that a tooltip fits on either side of its point on a phone

const nth = (list, index) => list[index % list.length];

// Plotly reads tags in any text that it is given.
const plain = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

// One closed shape for each run of points that have limits.
function fans(trace, colour) {
  const runs = [[]];
  (trace.lower_95 || []).forEach((lower, i) =>
    lower === null ? runs.push([]) : runs.at(-1).push(i),
  );
  return runs
    .filter((run) => run.length)
    .map((run) => {
      const back = [...run].reverse();
      return {
        x: [...run, ...back].map((i) => trace.positions[i]),
        y: [...run.map((i) => trace.lower_95[i]), ...back.map((i) => trace.upper_95[i])],
        mode: "lines",
        fill: "toself",
        fillcolor: colour,
        opacity: run.length > 1 ? 0.16 : 0.3,
        line: { width: run.length > 1 ? 0 : 8, color: colour },
        hoverinfo: "skip",
        showlegend: false,
      };
    });
}

// Drawn from limit to limit, because a percentile interval need not hold its estimate.
function whiskers(trace, rows, colour) {
  if (!trace.lower_95) return [];
  return [
    {
      x: rows.flatMap((_, i) => [trace.lower_95[i], trace.upper_95[i], null]),
      y: rows.flatMap((row) => [row, row, null]),
      mode: "lines",
      line: { width: 1.5, color: colour },
      hoverinfo: "skip",
      showlegend: false,
    },
  ];
}

function tracesOf(chart, panel, trace) {
  const look = chart.looks[trace.series];
  const colour = nth(COLOURS, look);
  const name = chart.series[trace.series];
  const main = {
    legendrank: trace.series,
    hoverinfo: "text",
    showlegend: false,
    hovertext: trace.hints.map((hint) =>
      asText(wrapped(name ? `${name}, ${hint}` : hint, HINT_WIDTH)),
    ),
    // An unreliable point is hollow.
    marker: {
      color: colour,
      size: 7,
      symbol: trace.isDoubtful.map((is) => nth(SYMBOLS, look) + (is ? "-open" : "")),
    },
  };
  if (chart.isPlane) {
    const points = (isDraw) => {
      const kept = (values) => values.filter((_, i) => trace.isDraw[i] === isDraw);
      return {
        x: kept(trace.positions),
        y: kept(trace.values),
        hovertext: kept(main.hovertext),
        mode: "markers",
      };
    };
    const marker = { color: colour, symbol: nth(SYMBOLS, look) };
    return [
      {
        ...points(true),
        marker: { ...marker, size: 4, opacity: 0.4 },
        hoverinfo: "skip",
        showlegend: false,
      },
      {
        ...main,
        ...points(false),
        marker: { ...marker, size: 12, line: { width: 1.5, color: "#fff" } },
      },
    ];
  }
  if (chart.kind === "lines") {
    const isSparse = panel.traces.every((other) => other.positions.length <= MOST_MARKED_POINTS);
    const mode = isSparse || trace.positions.length === 1 ? "lines+markers" : "lines";
    const line = { color: colour, dash: nth(DASHES, look), width: 2 };
    const size = trace.isDoubtful.map((is) => (mode !== "lines" ? 7 : is ? 5 : 0));
    const marker = { ...main.marker, size, opacity: 1, line: { width: 1, color: colour } };
    return [
      ...fans(trace, colour),
      { ...main, x: trace.positions, y: trace.values, mode: "lines+markers", line, marker },
    ];
  }
  const step = 0.76 / chart.series.length;
  const rows = trace.positions.map((position) => {
    const sharing = panel.traces.filter((other) => other.positions.includes(position));
    const before = sharing.filter((other) => other.series < trace.series).length;
    return chart.categories.indexOf(position) + (before - (sharing.length - 1) / 2) * step;
  });
  const placed = { ...main, x: trace.values, y: rows };
  if (chart.kind === "dots")
    return [...whiskers(trace, rows, colour), { ...placed, mode: "markers" }];
  const pattern = { shape: nth(PATTERNS, look), fillmode: "overlay", fgcolor: "#fff", size: 6 };
  return [
    { ...placed, type: "bar", orientation: "h", width: step, marker: { color: colour, pattern } },
    ...whiskers(trace, rows, "#1c2329"),
  ];
}
