// A view under one choice of the controls, as showing.py has it for the page without scripts.
"use strict";

const hasMark = (row, mark) => row.marks.split(",").includes(mark.name);
const cellOf = ({ values, levels, codes }, row) =>
  values ? values[row] : (levels[codes[row]] ?? null);

// The indexes in a table of the rows that have `value` in a column, or nothing there.
function narrowed(table, indexes, name, value) {
  const { levels, codes } = table.columns[name];
  if (!codes) return indexes;
  const code = levels.indexOf(value);
  return indexes.filter((row) => codes[row] === code || codes[row] < 0);
}

const everyRow = (table) =>
  (table.indexes ??= Array.from({ length: table.length }, (_, row) => row));

function chosenRows(view, table, choice) {
  let indexes = everyRow(table);
  for (const name of view.follows)
    indexes = narrowed(table, indexes, `at_${name}`, choice.values[name]);
  const columns = Object.entries(table.columns);
  const rows = indexes.map((row) => ({
    ...choice.words,
    ...Object.fromEntries(columns.map(([name, column]) => [name, cellOf(column, row)])),
  }));
  const keys = view.keys.map(([key]) => key);
  if (!keys.length) return rows;
  const [first, ...others] = keys;
  // By where each value of the last key is first seen among those of the keys before it.
  const seen = (_, last, all) => {
    const path = (row) => JSON.stringify(all.slice(0, last + 1).map((key) => row[key]));
    const order = new Map(distinct(rows.map(path)).map((value, index) => [value, index]));
    return (row) => order.get(path(row));
  };
  let order = keys.map(seen);
  if (view.kind === "lines") order = [...others.map(seen), (row) => row[first]];
  else if (view.is_ranked) {
    const sums = new Map();
    for (const row of rows) {
      const [sum, count] = sums.get(row[first]) ?? [0, 0];
      sums.set(row[first], [sum + row[view.values[0].column], count + 1]);
    }
    order = [
      (row) => row.tier ?? 0,
      (row) => -sums.get(row[first])[0] / sums.get(row[first])[1],
      ...order,
    ];
  }
  rows.sort((a, b) => order.map((of) => of(a) - of(b)).find(Boolean) ?? 0);
  return distinct(rows.map((row) => row[first])).length >= view.fewest ? rows : [];
}

function shownOf(report, view, choice) {
  const rows = chosenRows(view, report.tables[view.rows], choice);
  const marks = report.marks.filter((mark) => rows.some((row) => hasMark(row, mark)));
  // A mark that every row has needs no symbol.
  const partial = marks.filter((mark) => !rows.every((row) => hasMark(row, mark)));
  const words = (template) =>
    view.is_template ? filled(template, rows[0] ?? choice.words) : template;
  const symbolsOf = (group, leftOut) =>
    partial
      .filter((mark) => mark !== leftOut && group.some((row) => hasMark(row, mark)))
      .map((mark) => mark.symbol)
      .join("");
  const shown = { view, rows, choice, marks, partial, words, symbolsOf, title: words(view.title) };
  return { ...shown, ...notesOf(shown) };
}

const RANGES = ["lowest", "highest", "controlled_lowest", "controlled_highest"];

function rangeOf({ view, rows }, row) {
  const [{ column, limits }] = view.values;
  const names = [column, ...limits, ...RANGES];
  const numbers = rows.flatMap((other) => names.map((name) => other[name] ?? 0));
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  return [...names.map((name) => row[name] ?? row[column]), 0]
    .map(
      (amount, index) =>
        `--${"xabcdefo"[index]}:${((100 * (amount - low)) / (high - low || 1)).toFixed(1)}%`,
    )
    .join(";");
}

// The length of a cell's bar, on one scale for all the table's bars.
function barOf({ view, rows }, row, { column }) {
  const barred = view.values.filter((value) => value.has_bar);
  const longest = Math.max(...rows.flatMap((other) => barred.map((value) => other[value.column])));
  return `--length:${((100 * Math.max(row[column], 0)) / (longest || 1)).toFixed(1)}%`;
}
