// Drawing the page's charts, again when its width changes, and saving them.
"use strict";

const PAGE_WIDTH = 700;
const figures = [...document.querySelectorAll("figure.chart")];
const chartIn = (figure) => JSON.parse(figure.querySelector("script").textContent);

function draw(figure, width) {
  const plot = figure.querySelector(".plot");
  if (!width || plot.drawnWidth === width) return;
  plot.drawnWidth = width;
  Plotly.newPlot(plot, { ...figureOf(chartIn(figure), width), config: { displayModeBar: false } });
}

// One at a time, so that a long report can be read while its later charts are drawn.
async function drawAll() {
  for (const figure of figures) {
    draw(figure, figure.clientWidth);
    await new Promise((resume) => setTimeout(resume));
  }
  document.body.dataset.drawn = document.querySelector("main").clientWidth;
}

async function save(figure, format) {
  const text = (selector) => figure.querySelector(selector)?.textContent ?? "";
  const image = figureOf(chartIn(figure), PAGE_WIDTH, text("figcaption span"), text(".notes"));
  const { width, height } = image.layout;
  const link = document.createElement("a");
  link.href = await Plotly.toImage(image, { format, width, height, scale: format === "png" ? 3 : 1 });
  link.download = `lifegap-${figure.id}.${format}`;
  link.click();
}

for (const figure of figures) {
  figure.querySelector(".save").hidden = false;
  for (const button of figure.querySelectorAll("button")) {
    button.addEventListener("click", () => save(figure, button.value));
  }
}
addEventListener("beforeprint", () => figures.forEach((figure) => draw(figure, PAGE_WIDTH)));
addEventListener("afterprint", drawAll);
addEventListener("resize", drawAll);
drawAll();
