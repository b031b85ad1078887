// The notices that stand on the page in place of the views that the choice removes.
"use strict";

const MOST_NAMED = 3;

// One notice for views that stand together and are absent for one reason.
function absenceNotice(report, absences) {
  const [{ reason, changes }] = absences;
  const titles = distinct(absences.map(({ title }) => title).filter(Boolean));
  const what = titles.length > MOST_NAMED ? `${titles.length} results` : titles.join("; ");
  const labels = Object.entries(changes).map(([name, value]) => {
    const label = labelOf(report, name, value);
    if (name === "population" && factsOf(report, report.choice).countries)
      return `a country, such as ${label}`;
    return (
      {
        risk_set: `the risks of ${label}`,
        bmi_measure: `${label.toLowerCase()} BMI`,
        age: `age ${label}`,
      }[name] ?? label
    );
  });
  const onclick = ({ target }) => choose(report, changes, target.closest(".view"));
  return element(
    "p",
    { class: "absent" },
    element("b", {}, what ? `Not shown: ${what}.` : "Not shown."),
    ` ${reason} `,
    element("button", { type: "button", onclick }, `Choose ${joined(labels)}`),
  );
}

// A sentence may be meant for only some choices, so it is missed only if the reason is known, and
// on the first screen only if it has a figure of its own.
function isMissed(figure, absence) {
  const { view } = figure.shown;
  if (isBrief()) return view.kind === "answer"; // it has only what there is to say of the choice
  if (view.kind !== "text") return true;
  const isAlone = $$(".view", figure.closest("section")).every((other) => other.hidden);
  return figure.closest("#finding") ? view.values.length > 0 : absence.isExplained || isAlone;
}

// Puts a notice in the first of each run of empty figures.
function explainAbsences(report, choice) {
  const runs = [];
  let last = null;
  for (const figure of $$(".view")) {
    if (figure.shown.rows.length) {
      last = null;
      continue;
    }
    const absence = absenceOf(report, figure.shown.view, choice);
    if (!absence || !isMissed(figure, absence)) continue;
    const isSame =
      last?.figure.parentNode === figure.parentNode && last.absences[0].reason === absence.reason;
    if (!isSame || headingOver(last.figure) !== headingOver(figure))
      runs.push((last = { figure, absences: [] }));
    last.absences.push(absence);
  }
  for (const { figure, absences } of runs) {
    figure.replaceChildren(absenceNotice(report, absences));
    figure.hidden = false;
  }
}

function headingOver(figure) {
  let sibling = figure;
  while (sibling && !sibling.matches("h2, h3")) sibling = sibling.previousElementSibling;
  return sibling;
}
