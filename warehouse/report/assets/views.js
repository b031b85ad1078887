// A view under one choice of the controls, as showing.py has it for the page without scripts.
"use strict";

const DOUBT = "\u00b6"; // the mark of an unreliable figure
const isMissing = (value) => value === null || value === undefined;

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

// The places in a table of the rows that have `value` in a column, or nothing there.
function narrowed(table, places, name, value) {
  const { levels, codes } = table.columns[name];
  if (!codes) return places;
  const code = levels.indexOf(value);
  return places.filter((row) => codes[row] === code || codes[row] < 0);
}

const everyRow = (table) => (table.places ??= Array.from({ length: table.length }, (_, row) => row));
const distinct = (list) => [...new Set(list)];

// What is asked, where it has results, and otherwise the most usual. `held` is what each could be.
function choiceOf(report, asked) {
  const choice = { values: {}, held: {}, words: { among: "" } };
  let places = everyRow(report.offered);
  for (const name of report.controls) {
    const column = report.offered.columns[`at_${name}`];
    const held = distinct(places.map((row) => cellOf(column, row)));
    const value = held.includes(asked[name]) ? asked[name] : held[0] ?? null;
    places = places.filter((row) => cellOf(column, row) === value);
    [choice.values[name], choice.held[name]] = [value, held];
    Object.assign(choice.words, new Map(report.options[name]).get(value));
  }
  return choice;
}

function chosenRows(view, table, choice) {
  let places = everyRow(table);
  for (const name of view.follows) places = narrowed(table, places, `at_${name}`, choice.values[name]);
  const columns = Object.entries(table.columns);
  const rows = places.map((row) => ({
    ...choice.words, ...Object.fromEntries(columns.map(([name, column]) => [name, cellOf(column, row)])),
  }));
  const keys = view.keys.map(([key]) => key);
  if (!keys.length) return rows;
  const [first, ...others] = keys;
  // By where each value of the last key is first seen among those of the keys before it.
  const seen = (_, last, all) => {
    const path = (row) => JSON.stringify(all.slice(0, last + 1).map((key) => row[key]));
    const order = new Map(distinct(rows.map(path)).map((value, place) => [value, place]));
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
  const found = report.labels.filter(([mark]) => rows.some((row) => row.marks.includes(mark)));
  const isCommon = new Map(found.map(([mark]) => [mark, rows.every((row) => row.marks.includes(mark))]));
  const words = (template) => (view.is_template ? filled(template, rows[0] ?? choice.words) : template);
  const lower = view.values.filter((value) => value.limits.length).flatMap((value) => rows.map((row) => row[value.limits[0]]));
  const hasLimits = view.keys.length && !lower.every(isMissing);
  const notes = [
    words(view.note),
    hasLimits && view.interval_note,
    hasLimits && lower.some(isMissing) && "Some figures have none.",
    ...found.map(([mark, text]) => (isCommon.get(mark) ? text : `${mark}\u00a0${text}`)),
    isCommon.get(DOUBT) === false && view.kind === "lines" && "Such points are hollow.",
    words(view.source),
  ];
  return {
    view, rows, choice, labels: found, title: words(view.title), notes: notes.filter(Boolean).join(" ").replace(/ +/g, " ").trim(),
    // A label that every row has needs no mark.
    marksOf: (own) => found.filter(([mark]) => !isCommon.get(mark) && own.some((row) => row.marks.includes(mark))).map(([mark]) => mark).join(""),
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
  const numbers = rows.flatMap((own) => names.map((name) => own[name] ?? 0));
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  return [...names.map((name) => row[name] ?? row[column]), 0]
    .map((own, place) => `--${"xabcdo"[place]}:${((100 * (own - low)) / (high - low || 1)).toFixed(1)}%`).join(";");
}

// A sex has the same colour and symbol in every chart.
const LOOKS = { Women: 0, Men: 1 };

// What traces.js and layout.js draw. A name has the marks of any of its rows.
function drawingOf({ view, rows, choice, marksOf }) {
  const [[place, placeTitle]] = view.keys;
  const [value] = view.values;
  const isLines = view.kind === "lines";
  const groups = (own, key) => distinct(own.map((row) => row[key])).map((name) => own.filter((row) => row[key] === name));
  const named = (own, key, marks) => `${own[0][key] ?? ""}${marks ? `\u00a0${marks}` : ""}`;
  // Along a line, only the points that are unreliable are marked so: they are hollow.
  const lineMarks = (own) => (isLines && !own.every((row) => row.marks.includes(DOUBT)) ? marksOf(own).replace(DOUBT, "") : marksOf(own));
  const series = groups(rows, view.series);
  const seriesNames = series.map((own) => own[0][view.series] ?? "");
  const categories = isLines ? [] : groups(rows, place);
  const categoryNames = new Map(categories.map((own) => [own[0][place], named(own, place, marksOf(own))]));
  const isChosen = (own) => !view.follows.includes("population") && own[0].at_population === choice.values.population;
  return {
    kind: view.kind, startsAtZero: view.starts_at_zero, placeTitle, valueTitle: value.heading + (view.is_log ? " (log scale)" : ""),
    series: series.map((own) => named(own, view.series, isLines && view.series && lineMarks(own))),
    looks: seriesNames.map((name, n) => (seriesNames.every((own) => own in LOOKS) ? LOOKS[name] : n)),
    categories: [...categoryNames.values()],
    chosen: categories.map((own) => isChosen(own) && !categories.every(isChosen)),
    isPercent: value.style.endsWith("%"), isLog: view.is_log, reference: view.reference, sharesScale: view.shares_scale,
    panels: groups(rows, view.panel).map((panel) => ({
      title: named(panel, view.panel, view.panel && lineMarks(panel)),
      traces: groups(panel, view.series).map((own) => ({
        series: seriesNames.indexOf(own[0][view.series] ?? ""),
        places: own.map((row) => (isLines ? row[place] : categoryNames.get(row[place]))),
        values: own.map((row) => row[value.column]),
        isDoubtful: own.map((row) => row.marks.includes(DOUBT)),
        hints: own.map((row) => {
          const [text, limits] = cellText(row, value);
          return `${row[place]}: ${text}${limits && ` (${limits})`}`;
        }),
        ...(value.limits.length && {
          lower_95: own.map((row) => row[value.limits[0]]), upper_95: own.map((row) => row[value.limits[1]]),
        }),
      })),
    })),
  };
}
