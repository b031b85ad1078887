// A view as the elements of its figure, as report.html has them for the page without scripts.
"use strict";

const MOST_POINTS_PRINTED = 60; // a line chart with more is printed without its table

// The view's own notes, and then its marks in a few words, which open into all its notes.
function notesUnder({ view, ownNotes, restsOn, notes }) {
  const hasFold = restsOn || (view.keys.length && notes !== ownNotes);
  return [
    ownNotes && element("p", { class: "notes" }, ownNotes),
    hasFold &&
      element(
        "details",
        { class: restsOn ? "basis marked" : "basis" },
        element("summary", {}, restsOn || "Notes and source"),
        element("p", { class: "notes" }, notes),
      ),
  ];
}

function answerOf(shown, row) {
  const [figure, rest, doubt] = filled(shown.view.title, row).split("|");
  const bars = [1, 2, 3, 4].map(() => element("i", {}));
  return [
    element("p", {}, element("b", {}, figure), ` ${rest} `, element("span", {}, doubt)),
    element("div", { class: "range", "aria-hidden": "true", style: rangeOf(shown, row) }, ...bars),
  ];
}

function partsOf(report, shown, isOpen) {
  const { view, rows, title, symbolsOf } = shown;
  if (view.kind === "answer") return rows.flatMap((row) => answerOf(shown, row));
  const notes = notesUnder(shown);
  if (view.kind === "text") {
    const text = rows.map((row) => filled(view.title, row) + symbolsOf([row])).join(" ");
    return [element("p", {}, text), ...notes];
  }
  const buttons = saveButtons(report, shown);
  const folded = (words, ...parts) =>
    element("details", { class: "numbers", open: isOpen }, element("summary", {}, words), ...parts);
  if (view.is_folded) return [folded(title, tableOf(shown), ...notes, buttons)];
  const caption = element("figcaption", {}, title);
  if (!view.is_chart) return [caption, tableOf(shown), ...notes, buttons];
  const plot = element("div", { class: "plot", role: "img", "aria-label": title });
  const numbers = folded("The numbers", tableOf(shown));
  numbers.classList.toggle("unprinted", view.kind === "lines" && rows.length > MOST_POINTS_PRINTED);
  return [element("div", { class: "chart" }, caption, plot, ...notes), buttons, numbers];
}

function fillFigure(report, figure, choice) {
  const view = report.views[figure.dataset.view];
  const state = JSON.stringify(view.is_template && choice.values);
  if (figure.state === state) return;
  const plot = $(".plot", figure);
  if (plot) Plotly.purge(plot);
  const shown = shownOf(report, view, choice);
  const parts = shown.rows.length ? partsOf(report, shown, $(".numbers", figure)?.open) : [];
  Object.assign(figure, { state, shown, hidden: !parts.length });
  figure.replaceChildren(...parts.filter(Boolean));
}
