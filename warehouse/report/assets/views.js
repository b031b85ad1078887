// A view under one choice of the controls, as showing.py has it for the page without scripts.
"use strict";

const isMissing = (value) => value === null || value === undefined;
const hasMark = (row, mark) => row.marks.split(",").includes(mark.name);

function number(value, style) {
  if (isMissing(value)) return "\u2013";
  const [, sign, comma, decimals, kind] = style.match(/^(\+?)(,?)(?:\.(\d)([f%])|3)$/);
  const digits = kind
    ? { minimumFractionDigits: +decimals, maximumFractionDigits: +decimals }
    : Math.abs(value) < 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  const options = {
    ...digits, style: kind === "%" ? "percent" : "decimal", useGrouping: !kind || !!comma,
    signDisplay: sign ? "exceptZero" : "auto",
  };
  number.formats[`${style} ${!kind && Math.abs(value) < 1000}`] ??= new Intl.NumberFormat("en-US", options);
  const text = number.formats[`${style} ${!kind && Math.abs(value) < 1000}`].format(value);
  return /[1-9]/.test(text) ? text.replace("-", "\u2212") : text.replace("-", "");
}
number.formats = {};

function span([lower, upper], style) {
  if (isMissing(lower)) return "";
  return `${number(lower, style)} ${isMissing(upper) ? "or more" : `to ${number(upper, style)}`}`;
}

function filled(template, row) {
  const field = /\{(\w+)(?::([^}]+))?\}/g;
  return template
    .replace(/\[(.*?)\]/g, (_, part) => ([...part.matchAll(field)].some(([, name]) => isMissing(row[name])) ? "" : part))
    .replace(field, (_, name, style) => (style ? number(row[name], style) : row[name] ?? ""));
}

const cellOf = ({ values, levels, codes }, row) => (values ? values[row] : levels[codes[row]] ?? null);

// The indexes in a table of the rows that have `value` in a column, or nothing there.
function narrowed(table, indexes, name, value) {
  const { levels, codes } = table.columns[name];
  if (!codes) return indexes;
  const code = levels.indexOf(value);
  return indexes.filter((row) => codes[row] === code || codes[row] < 0);
}

const everyRow = (table) => (table.indexes ??= Array.from({ length: table.length }, (_, row) => row));
const distinct = (list) => [...new Set(list)];

// What is asked, where it has results, and otherwise the most usual. `held` is what each could be.
function choiceOf(report, asked) {
  const choice = { values: {}, held: {}, words: { among: "" } };
  let indexes = everyRow(report.offered);
  for (const name of report.controls) {
    const column = report.offered.columns[`at_${name}`];
    const held = distinct(indexes.map((row) => cellOf(column, row)));
    const value = held.includes(asked[name]) ? asked[name] : held[0] ?? null;
    indexes = indexes.filter((row) => cellOf(column, row) === value);
    [choice.values[name], choice.held[name]] = [value, held];
    Object.assign(choice.words, new Map(report.options[name]).get(value));
  }
  return choice;
}

function chosenRows(view, table, choice) {
  let indexes = everyRow(table);
  for (const name of view.follows) indexes = narrowed(table, indexes, `at_${name}`, choice.values[name]);
  const columns = Object.entries(table.columns);
  const rows = indexes.map((row) => ({
    ...choice.words, ...Object.fromEntries(columns.map(([name, column]) => [name, cellOf(column, row)])),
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
    order = [(row) => row.tier ?? 0, (row) => -sums.get(row[first])[0] / sums.get(row[first])[1], ...order];
  }
  rows.sort((a, b) => order.map((of) => of(a) - of(b)).find(Boolean) ?? 0);
  return distinct(rows.map((row) => row[first])).length >= view.fewest ? rows : [];
}

function shownOf(report, view, choice) {
  const rows = chosenRows(view, report.tables[view.rows], choice);
  const marks = report.marks.filter((mark) => rows.some((row) => hasMark(row, mark)));
  // A mark that every row has needs no symbol.
  const partial = marks.filter((mark) => !rows.every((row) => hasMark(row, mark)));
  const words = (template) => (view.is_template ? filled(template, rows[0] ?? choice.words) : template);
  const lower = view.values.filter((value) => value.limits.length).flatMap((value) => rows.map((row) => row[value.limits[0]]));
  const hasLimits = view.keys.length && !lower.every(isMissing);
  const notes = [
    words(view.note),
    hasLimits && view.interval_note,
    hasLimits && lower.some(isMissing) && "Some figures have none.",
    ...marks.map((mark) => (partial.includes(mark) ? `${mark.symbol}\u00a0${mark.meaning}` : mark.meaning)),
    partial.some((mark) => mark.is_hollow) && view.kind === "lines" && "Such points are hollow.",
    words(view.source),
  ];
  return {
    view, rows, choice, marks, title: words(view.title), notes: notes.filter(Boolean).join(" ").replace(/ +/g, " ").trim(),
    symbolsOf: (group, leftOut) => partial.filter((mark) => mark !== leftOut && group.some((row) => hasMark(row, mark))).map((mark) => mark.symbol).join(""),
  };
}

function cellText(row, { column, style, ceiling, limits }) {
  if (!style) return [`${row[column] ?? ""}`, ""];
  const isHigh = !isMissing(ceiling) && row[column] > ceiling;
  return [isHigh ? `>${number(ceiling, style)}` : number(row[column], style), span(limits.map((name) => row[name]), style)];
}

function rangeOf({ view, rows }, row) {
  const [{ column, limits }] = view.values;
  const names = [column, ...limits, "lowest", "highest"];
  const numbers = rows.flatMap((other) => names.map((name) => other[name] ?? 0));
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  return [...names.map((name) => row[name] ?? row[column]), 0]
    .map((amount, index) => `--${"xabcdo"[index]}:${((100 * (amount - low)) / (high - low || 1)).toFixed(1)}%`).join(";");
}

// A sex has the same colour and symbol in every chart.
const LOOKS = { Women: 0, Men: 1 };

// What traces.js and layout.js draw. A name has the symbols of any of its rows.
function drawingOf({ view, rows, choice, marks, symbolsOf }) {
  const [[firstKey, keyTitle]] = view.keys;
  const [value] = view.values;
  const isLines = view.kind === "lines";
  const groups = (all, key) => distinct(all.map((row) => row[key])).map((name) => all.filter((row) => row[key] === name));
  const named = (group, key, symbols) => `${group[0][key] ?? ""}${symbols ? `\u00a0${symbols}` : ""}`;
  const hollow = marks.find((mark) => mark.is_hollow);
  const isHollow = (row) => !!hollow && hasMark(row, hollow);
  // If only some points of a line are unreliable, they are hollow and its name has no symbol for that.
  const lineSymbols = (group) => symbolsOf(group, isLines && !group.every(isHollow) && hollow);
  const series = groups(rows, view.series);
  const seriesNames = series.map((group) => group[0][view.series] ?? "");
  const categories = isLines ? [] : groups(rows, firstKey);
  const categoryNames = new Map(categories.map((group) => [group[0][firstKey], named(group, firstKey, symbolsOf(group))]));
  const isChosen = (group) => !view.follows.includes("population") && group[0].at_population === choice.values.population;
  return {
    kind: view.kind, isPlane: view.is_plane, keyTitle, valueTitle: value.heading + (view.is_log ? " (log scale)" : ""),
    series: series.map((group) => named(group, view.series, isLines && view.series && lineSymbols(group))),
    looks: seriesNames.map((name, n) => (seriesNames.every((other) => other in LOOKS) ? LOOKS[name] : n)),
    categories: [...categoryNames.values()],
    chosen: categories.map((group) => isChosen(group) && !categories.every(isChosen)),
    isPercent: value.style.endsWith("%"), isLog: view.is_log, reference: view.reference, sharesScale: view.shares_scale,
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
          lower_95: group.map((row) => row[value.limits[0]]), upper_95: group.map((row) => row[value.limits[1]]),
        }),
      })),
    })),
  };
}
