// A view as the panels, series and points of a chart, which traces.js and layout.js draw.
"use strict";

// A sex has the same colour and symbol in every chart.
const LOOKS = { Women: 0, Men: 1 };

// A name has the symbols of any of its rows.
function drawingOf({ view, rows, choice, marks, symbolsOf }) {
  const [[firstKey, keyTitle]] = view.keys;
  const [value] = view.values;
  const isLines = view.kind === "lines";
  const groups = (all, key) =>
    distinct(all.map((row) => row[key])).map((name) => all.filter((row) => row[key] === name));
  const named = (group, key, symbols) =>
    `${group[0][key] ?? ""}${symbols ? `\u00a0${symbols}` : ""}`;
  const hollow = marks.find((mark) => mark.is_hollow);
  const isHollow = (row) => !!hollow && hasMark(row, hollow);
  // If only some points of a line are unreliable, they are hollow and its name has no symbol for that.
  const lineSymbols = (group) => symbolsOf(group, isLines && !group.every(isHollow) && hollow);
  const series = groups(rows, view.series);
  const seriesNames = series.map((group) => group[0][view.series] ?? "");
  const categories = isLines ? [] : groups(rows, firstKey);
  const categoryNames = new Map(
    categories.map((group) => [group[0][firstKey], named(group, firstKey, symbolsOf(group))]),
  );
  const isChosen = (group) =>
    !view.follows.includes("population") && group[0].at_population === choice.values.population;
  return {
    kind: view.kind,
    isPlane: view.is_plane,
    keyTitle,
    valueTitle: value.heading + (view.is_log ? " (log scale)" : ""),
    series: series.map((group) =>
      named(group, view.series, isLines && view.series && lineSymbols(group)),
    ),
    looks: seriesNames.map((name, n) =>
      seriesNames.every((other) => other in LOOKS) ? LOOKS[name] : n,
    ),
    categories: [...categoryNames.values()],
    chosen: categories.map((group) => isChosen(group) && !categories.every(isChosen)),
    isPercent: value.style.endsWith("%"),
    isLog: view.is_log,
    reference: view.reference,
    sharesScale: view.shares_scale,
    panels: groups(rows, view.panel).map((panel) => ({
      title: named(panel, view.panel, view.panel && lineSymbols(panel)),
      traces: groups(panel, view.series).map((group) => ({
        series: seriesNames.indexOf(group[0][view.series] ?? ""),
        positions: group.map((row) => (isLines ? row[firstKey] : categoryNames.get(row[firstKey]))),
        values: group.map((row) => row[value.column]),
        isDoubtful: group.map(isHollow),
        isDraw: group.map((row) => row.draw > 0),
        hints: group.map((row) => {
          const [text, limits] = cellText(row, value);
          return `${row[firstKey]}: ${text}${limits && ` (${limits})`}`;
        }),
        ...(value.limits.length && {
          lower_95: group.map((row) => row[value.limits[0]]),
          upper_95: group.map((row) => row[value.limits[1]]),
        }),
      })),
    })),
  };
}
