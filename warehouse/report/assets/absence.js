// For a view that the choice removes, the reason and the nearest choice that has it.
"use strict";

// How much a reader gives up by changing each control, in the search for the nearest choice.
const SACRIFICE = {
  population: 16,
  subgroup: 8,
  year: 4,
  bmi_measure: 2,
  risk_set: 1,
  age: 1,
  area: 0,
};
const MOST_TRIED = 5;

// Each combination of the controls for which the view has enough rows. Null stands for any value.
function combinationsOf(report, view) {
  const table = report.tables[view.rows];
  const columns = view.follows.map((name) => table.columns[`at_${name}`]);
  const firstKey = view.fewest > 1 && table.columns[view.keys[0][0]];
  const found = new Map();
  for (const row of everyRow(table)) {
    const key = columns.reduce(
      (sum, { levels = [], codes }) => sum * (levels.length + 1) + (codes?.[row] ?? -1) + 1,
      0,
    );
    if (!found.has(key)) found.set(key, { row, positions: new Set() });
    found.get(key).positions.add(firstKey && cellOf(firstKey, row));
  }
  return [...found.values()]
    .filter(({ positions }) => positions.size >= view.fewest)
    .map(({ row }) => view.follows.map((name, index) => [name, cellOf(columns[index], row)]))
    .map((pairs) => pairs.filter(([, value]) => !isMissing(value)));
}

// A function that gives what it costs to set a control to a value. The earlier values of a menu are
// the more usual, and a region's own countries are nearer to it than others.
function costOfChange(report, choice) {
  const positionsIn = (options) => new Map(options.map(([value], index) => [value, index]));
  const positions = new Map(
    Object.entries(report.options).map(([name, options]) => [name, positionsIn(options)]),
  );
  const countries = new Set(factsOf(report, choice).countries);
  return ([name, value]) => {
    if (value === choice.values[name]) return 0;
    const isWithin = name === "population" && countries.has(value);
    return SACRIFICE[name] - isWithin / 2 + (positions.get(name)?.get(value) ?? 0) / 1e4;
  };
}

// The view under the choice that is most like this one and has it, if there is such a choice.
function nearestShown(report, view, choice) {
  view.combinations ??= combinationsOf(report, view);
  const cost = costOfChange(report, choice);
  const ranked = view.combinations
    .map((pairs) => ({ pairs, distance: pairs.reduce((sum, pair) => sum + cost(pair), 0) }))
    .sort((a, b) => a.distance - b.distance);
  for (const { pairs } of ranked.slice(0, MOST_TRIED)) {
    const shown = shownOf(
      report,
      view,
      choiceOf(report, { ...choice.values, ...Object.fromEntries(pairs) }),
    );
    if (shown.rows.length) return shown;
  }
  return null;
}

// The title that the view would have had, without its place and year, or a sentence's subject.
function absentTitle({ view, rows }, choice) {
  if (!view.keys.length) return view.values[0]?.heading ?? view.subject;
  const { chosen_year: year, chosen_age: age } = choice.words;
  const row = {
    ...rows[0],
    ...choice.words,
    ...(year && { year, at_year: year }),
    ...(age && { age }),
  };
  return filled(view.title.replace(/: \{[^:]*$/, ""), row);
}

// The `title` of a view that has no rows, the `reason`, and the `changes` that bring it back.
// A view that no choice has is not missed, so it gives null.
function absenceOf(report, view, choice) {
  const nearest = view.follows.length ? nearestShown(report, view, choice) : null;
  if (!nearest) return null;
  const { values } = nearest.choice;
  const differing = Object.keys(report.menus).filter(
    (name) => values[name] !== choice.values[name],
  );
  // Some controls follow by themselves, as a country has a measure of BMI where a region had none.
  const changes = {};
  for (const name of differing) {
    if (choiceOf(report, { ...choice.values, ...changes }).values[name] !== values[name])
      changes[name] = values[name];
  }
  const blamed = Object.keys(changes);
  const reason = whyAbsent(report, view, choice, blamed, nearest.choice);
  return {
    title: absentTitle(nearest, choice),
    reason: reason || notWorkedOut(report, choice, blamed),
    isExplained: Boolean(reason),
    changes,
  };
}
