// Taking a view away: its numbers as CSV, or its chart as an image.
"use strict";

const PAGE_WIDTH = 700;

// A spreadsheet would run text that starts as a formula does.
function csvField(value) {
  if (typeof value !== "string") return value ?? "";
  return `"${value.replace(/^('*[=+\-@\t\r\n])/, "'$1").replaceAll('"', '""')}"`;
}

// One line for each figure, with the choices that it holds for.
function csvOf(report, { view, rows, choice }) {
  const chosen = view.follows.filter((name) => report.options[name] && !isMissing(choice.values[name]));
  const labelOf = (name) => new Map(report.options[name]).get(choice.values[name]).label;
  const names = view.keys.map(([key, heading]) => (["sex", "year"].includes(key) ? key : slug(heading || key, "_")));
  const header = [...chosen.map((name) => (names.includes(name) ? `chosen_${name}` : name)), ...names];
  const lines = rows.flatMap((row) => view.values.map((value) => [
    // A view may stand in with the nearest that it has, and then its rows say which.
    ...chosen.map((name) => ({ risk_set: row.risks, year: row.year, age: row.age })[name] ?? labelOf(name)),
    ...view.keys.map(([key]) => row[key]),
    value.heading, row[value.column], row[value.limits[0]], row[value.limits[1]], value.unit,
    report.marks.filter((mark) => hasMark(row, mark)).map((mark) => mark.meaning).join(" "),
  ]));
  return [[...header, "measure", "value", "lower_95", "upper_95", "unit", "caveats"], ...lines]
    .map((line) => `${line.map(csvField).join(",")}\r\n`).join("");
}

const slug = (text, joint) => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(joint);

function plotOf(report, shown, width, ...around) {
  return shown.view.kind === "map"
    ? mapOf(shown, report.countries, width, ...around)
    : figureOf(drawingOf(shown), width, ...around);
}

async function save(report, shown, format) {
  const link = document.createElement("a");
  if (format === "csv") {
    link.href = URL.createObjectURL(new Blob(["\ufeff", csvOf(report, shown)], { type: "text/csv" }));
  } else {
    const image = plotOf(report, shown, PAGE_WIDTH, shown.title, shown.notes);
    const { width, height } = image.layout;
    link.href = await Plotly.toImage(image, { format, width, height, scale: format === "png" ? 3 : 1 });
  }
  link.download = `${slug(shown.title, "-").slice(0, 150)}.${format}`;
  link.click();
}
