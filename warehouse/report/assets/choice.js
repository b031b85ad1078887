// The value of each control, as controls.py has it, and what to say if it is not what was asked.
"use strict";

const optionOf = (report, name, value) => report.options[name]?.find(([own]) => own === value)?.[1];
const labelOf = (report, name, value) => optionOf(report, name, value)?.label ?? value;

// What is asked, where it has results, and otherwise the most usual. `held` is what each could be.
function choiceOf(report, asked) {
  const choice = { values: {}, held: {}, words: { among: "" } };
  let indexes = everyRow(report.offered);
  for (const name of report.controls) {
    const column = report.offered.columns[`at_${name}`];
    const held = distinct(indexes.map((row) => cellOf(column, row)));
    const value = held.includes(asked[name]) ? asked[name] : (held[0] ?? null);
    indexes = indexes.filter((row) => cellOf(column, row) === value);
    choice.values[name] = value;
    choice.held[name] = held;
    Object.assign(choice.words, optionOf(report, name, value));
  }
  return choice;
}

// The value that a link means by an id, a label or a code, in any case.
function valueNamed(report, name, text) {
  if (optionOf(report, name, text)) return text;
  return new Map(report.menus[name].names).get(text.trim().toLowerCase());
}

// What a link asks for: the `asked` values that the report has, and the `unknown` pairs.
function askedBy(report, pairs) {
  const asked = {};
  const unknown = [];
  for (const [name, text] of pairs) {
    const value = Object.hasOwn(report.menus, name) ? valueNamed(report, name, text) : undefined;
    if (isMissing(value)) unknown.push([name, text]);
    else asked[name] = value;
  }
  return { asked, unknown };
}

function unknownNotice(report, choice, [name, text]) {
  if (!Object.hasOwn(report.menus, name)) {
    const names = joined([...Object.keys(report.menus), "section"]);
    return `The link sets \u201c${name}\u201d, which is ignored. A link can set ${names}.`;
  }
  const shown = labelOf(report, name, choice.values[name]);
  return sentences(
    `The link asks for \u201c${text}\u201d (${report.menus[name].heading}), which this report does not have.`,
    shown && `It shows ${shown} instead.`,
  );
}

// Why a control does not have the value that the reader asked for, or had `before`.
function changeNotice(report, choice, name, asked, before) {
  const [wanted, value] = [asked[name] ?? before[name], choice.values[name]];
  if (isMissing(wanted) || wanted === value) return "";
  // A region has no subgroup or measure of BMI, and nobody misses one that they never chose.
  const isUnmissed = wanted === "all" || (name === "bmi_measure" && !(name in asked));
  if (isMissing(value) && isUnmissed) return "";
  const { heading } = report.menus[name];
  const [from, to] = [wanted, value].map((own) => labelOf(report, name, own));
  if (choice.held[name].includes(wanted)) {
    return `\u201c${heading}\u201d changed from ${from} to ${to}, which is the default for this choice.`;
  }
  const outcome = isMissing(value) ? "does not apply" : `changed to ${to}`;
  return `${whyNotOffered(report, choice, name, wanted)} So \u201c${heading}\u201d ${outcome}.`;
}

const changeNotices = (report, choice, asked, before) =>
  Object.keys(report.menus)
    .map((name) => changeNotice(report, choice, name, asked, before))
    .filter(Boolean);
