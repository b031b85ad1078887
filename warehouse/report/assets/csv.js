// A view's numbers as CSV, with all that is needed to read them away from the page.
"use strict";

const PLAIN_KEYS = ["sex", "year", "survey_year"];

// A spreadsheet would run text that starts as a formula does.
function csvField(value) {
  if (typeof value !== "string") return value ?? "";
  return `"${value.replace(/^('*[=+\-@\t\r\n])/, "'$1").replaceAll('"', '""')}"`;
}

// The name of each column that says what a row holds for, and a function that gives it for a row.
// A view may stand in with the nearest year or risks that it has, and then its rows say which.
function contextOf(report, { view, rows, choice }) {
  const chosen = (name) =>
    view.follows.includes(name) ? labelOf(report, name, choice.values[name]) : null;
  const columns = {
    population: () => chosen("population"),
    subgroup: () => chosen("subgroup"),
    bmi_measure: () => chosen("bmi_measure"),
    year: (row) => row.year,
    // Prevalence is of the survey's year, which need not be that of the deaths.
    survey_year: (row) => ("year" in row || view.across.includes("year") ? null : row.survey_year),
    risk_set: (row) => chosen("risk_set") && (row.risks ?? chosen("risk_set")),
    age: (row) => chosen("age") && (row.age ?? chosen("age")),
    draw: (row) => (view.is_plane ? row.draw || "estimate" : null),
  };
  const isKey = (name) => view.keys.some(([key]) => key === name);
  return Object.entries(columns).filter(
    ([name, of]) => !isKey(name) && rows.some((row) => !isMissing(of(row))),
  );
}

// One line for each figure.
function csvOf(report, shown) {
  const { view, rows, title, words } = shown;
  const context = contextOf(report, shown);
  const keys = view.keys.map(([key, heading]) =>
    PLAIN_KEYS.includes(key) ? key : slug(heading || key, "_"),
  );
  const header = [
    ...context.map(([name]) => (keys.includes(name) ? `chosen_${name}` : name)),
    ...keys,
    ...["measure", "value", "lower_95", "upper_95", "unit", "caveats", "title", "notes", "source"],
  ];
  const notes = sentences(words(view.note), shown.caveats);
  const lines = rows.flatMap((row) =>
    view.values.map((value) => [
      ...context.map(([, of]) => of(row)),
      ...view.keys.map(([key]) => row[key]),
      value.heading,
      row[value.column],
      row[value.limits[0]],
      row[value.limits[1]],
      value.unit,
      sentences(...report.marks.filter((mark) => hasMark(row, mark)).map((mark) => mark.meaning)),
      title,
      notes,
      words(view.source).replace(/^Source: /, ""),
    ]),
  );
  return [header, ...lines].map((line) => `${line.map(csvField).join(",")}\r\n`).join("");
}
