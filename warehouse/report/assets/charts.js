// Drawing the charts, on the screen and for print.
"use strict";

const PAGE_WIDTH = 700;

// A picture that is saved has a title and notes `around` it.
function plotOf(report, shown, width, ...around) {
  return shown.view.kind === "map"
    ? mapOf(shown, report.countries, width, ...around)
    : figureOf(drawingOf(shown), width, ...around);
}

// Gives a chart its height before it is drawn, so that nothing moves when it is.
function layOut(report, figure, width) {
  const plot = $(".plot", figure);
  if (plot.laidOut?.layout.width !== width) {
    plot.laidOut = plotOf(report, figure.shown, width);
    plot.style.height = `${plot.laidOut.layout.height}px`;
    plot.isDrawn = false;
  }
  return plot;
}

function draw(report, figure, width) {
  const plot = layOut(report, figure, width);
  if (plot.isDrawn) return;
  plot.isDrawn = true;
  Plotly.newPlot(plot, { ...plot.laidOut, config: { displayModeBar: false } });
  if (figure.shown.view.kind !== "map") return;
  plot.on("plotly_click", ({ points: [{ data }] }) => {
    // A tap on a touch screen arrives twice.
    const isNew = data.meta && data.meta !== report.choice.values.population;
    if (isNew) choose(report, { population: data.meta }, figure);
  });
}

// A chart in a closed fold waits until the fold is opened.
const openCharts = () =>
  $$(".view:not(.fold:not([open]) *)").filter((figure) => $(".plot", figure));

function layOutAll(report) {
  const charts = openCharts().map((figure) => [figure, figure.clientWidth]);
  for (const [figure, width] of charts) if (width) layOut(report, figure, width);
}

// One at a time and the nearest first, so that the page can be read while the rest are drawn.
async function drawAll(report) {
  const turn = (drawAll.turn = {});
  delete document.body.dataset.drawn;
  layOutAll(report);
  const away = (figure) => Math.abs(figure.getBoundingClientRect().top);
  for (const figure of openCharts().sort((a, b) => away(a) - away(b))) {
    if (figure.clientWidth) draw(report, figure, figure.clientWidth);
    await new Promise((resume) => setTimeout(resume));
    if (drawAll.turn !== turn) return;
  }
  document.body.dataset.drawn = $("main").clientWidth;
}

function wireCharts(report) {
  let opened = [];
  let isPrinting = false;
  const redraw = () => isPrinting || drawAll(report);
  for (const fold of $$(".fold")) fold.addEventListener("toggle", redraw);
  addEventListener("resize", redraw);
  // Every fold is opened for print but those of the notes, which the page gives once.
  addEventListener("beforeprint", () => {
    isPrinting = true;
    drawAll.turn = null;
    opened = $$("main details:not([open], .basis)");
    opened.forEach((fold) => (fold.open = true));
    openCharts().forEach((figure) => draw(report, figure, PAGE_WIDTH));
  });
  addEventListener("afterprint", () => {
    isPrinting = false;
    opened.forEach((fold) => (fold.open = false));
    drawAll(report);
  });
}
