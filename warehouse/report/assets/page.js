// The page: reading its data, and showing them under the choice that its address holds.
"use strict";

// The risks and marks of the opening's answers, said once for them all.
function showOpening(report, choice) {
  const answers = $$("#finding .view").map((figure) => figure.shown);
  if (!answers.length) return;
  const note = $("#rests-on");
  const marks = report.marks.filter((mark) =>
    answers.some((answer) => answer.marks.includes(mark)),
  );
  const said = isBrief()
    ? [marks.length && `Rests on ${joined(marks.map((mark) => mark.label))}.`]
    : marks.map((mark) => mark.meaning);
  note.textContent = sentences(filled(note.dataset.basis, choice.words), ...said);
  note.hidden = !answers.some((answer) => answer.rows.length);
}

// What holds for all the views, and the meaning of each mark that any of them has.
function showCommon(report, choice) {
  const note = $("#common > p");
  if (!note) return;
  note.textContent = sentences(filled(note.dataset.template, choice.words));
  const held = new Set($$(".view").flatMap((figure) => figure.shown.marks));
  const itemOf = (mark) =>
    element(
      "li",
      {},
      element("b", {}, `${capitalized(mark.label)} (${mark.symbol}).`),
      ` ${mark.meaning}`,
    );
  $("#marks ul").replaceChildren(...report.marks.filter((mark) => held.has(mark)).map(itemOf));
  $("#marks").hidden = !held.size;
}

function show(report, choice, notices) {
  report.choice = choice;
  showControls(report, choice);
  showNotices(notices);
  for (const figure of $$(".view")) fillFigure(report, figure, choice);
  explainAbsences(report, choice);
  for (const fold of $$(".fold:has(.view)")) fold.hidden = !$(".view:not([hidden])", fold);
  showOpening(report, choice);
  showCommon(report, choice);
  layOutAll(report);
}

// Gives some controls new values. The `figure` is that in which the reader did so, if any.
function choose(report, changes, figure) {
  const asked = { ...report.asked, ...changes };
  const choice = choiceOf(report, asked);
  const notices = changeNotices(report, choice, asked, report.choice.values);
  const granted = Object.entries(asked).filter(([name, value]) => value === choice.values[name]);
  report.asked = Object.fromEntries(granted);
  history.pushState(
    null,
    "",
    addressOf(granted, (figure?.closest("section") ?? currentSection()).id),
  );
  keepingPlace(() => show(report, choice, notices), figure);
  if (figure) focusOn(figure);
  showContents();
  drawAll(report);
}

// Shows what the address asks for, as when a link is opened or the reader goes back.
function followAddress(report) {
  const { pairs, section: sectionName } = readAddress();
  const { asked, unknown } = askedBy(report, pairs);
  const choice = choiceOf(report, asked);
  const section = sectionNamed(sectionName ?? "finding");
  const notices = [
    ...unknown.map((pair) => unknownNotice(report, choice, pair)),
    ...changeNotices(report, choice, asked, {}),
    ...(section
      ? []
      : [
          `The link asks for the section \u201c${sectionName}\u201d, which this report does not have.`,
        ]),
  ];
  const isThere = report.choice && section === currentSection();
  report.asked = Object.fromEntries(
    Object.entries(asked).filter(([name, value]) => value === choice.values[name]),
  );
  keepingPlace(() => show(report, choice, notices));
  if (section && !isThere) goTo(section);
  showContents();
  drawAll(report);
}

async function readReport() {
  const text = atob($("#payload").textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const report = await new Response(unzipped).json();
  // Tables share their columns, and name them by their index.
  for (const { columns } of [report.offered, ...report.tables]) {
    for (const name in columns) columns[name] = report.columns[columns[name]];
  }
  return report;
}

readReport().then((report) => {
  wirePanel(report);
  wirePosition(report);
  wireCharts(report);
  addEventListener("hashchange", () => followAddress(report));
  followAddress(report);
});
