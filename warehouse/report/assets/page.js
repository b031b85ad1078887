// The page: its controls and its address, and each view as elements.
"use strict";

const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

// Children that are strings become text, and never markup.
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made[name] = value;
    else if (value) made.setAttribute(name, value);
  }
  made.append(...children.filter(Boolean));
  return made;
}

function tableOf({ view, rows, title, symbolsOf }) {
  const lineOf = (row) => element("tr", {},
    ...view.keys.map(([key], index) => {
      const symbols = index === view.keys.length - 1 && symbolsOf([row]);
      return element("th", { scope: "row" }, `${row[key] ?? ""}${symbols ? `\u00a0${symbols}` : ""}`);
    }),
    ...view.values.map((value) => {
      const [text, limits] = cellText(row, value);
      const attributes = { "data-heading": value.heading, class: value.style && "number" };
      return element("td", attributes, text, limits && " ", limits && element("small", {}, `(${limits})`));
    }));
  const body = element("tbody", {}, ...rows.map(lineOf));
  const order = new Intl.Collator("en", { numeric: true });
  const headingOf = ([column, heading, style]) => {
    const cell = element("th", { scope: "col", class: style && "number" });
    const onclick = () => {
      const sign = (cell.ariaSort ? cell.ariaSort === "ascending" : style) ? -1 : 1;
      for (const other of cell.parentNode.children) other.ariaSort = null;
      cell.ariaSort = sign > 0 ? "ascending" : "descending";
      const compared = (a, b) => isMissing(a) - isMissing(b) || sign * (typeof a === "string" ? order.compare(a, b) : a - b);
      body.replaceChildren(...[...rows].sort((a, b) => compared(a[column], b[column])).map(lineOf));
    };
    cell.append(element("button", { type: "button", title: "Sort", onclick }, heading));
    return cell;
  };
  const columns = [...view.keys, ...view.values.map((value) => [value.column, value.heading, value.style])];
  return element("div", { class: "scroll", tabindex: "0", role: "region", "aria-label": title },
    element("table", { class: columns.length > 3 && "wide" }, element("thead", {}, element("tr", {}, ...columns.map(headingOf))), body));
}

function partsOf(report, shown, wasOpen) {
  const { view, rows, title, notes, symbolsOf } = shown;
  const footnote = notes && element("p", { class: "notes" }, notes);
  if (view.kind === "text") return [element("p", {}, rows.map((row) => filled(view.title, row) + symbolsOf([row])).join(" ")), footnote];
  if (view.kind === "answer") {
    return rows.flatMap((row) => {
      const [figure, rest, doubt] = filled(view.title, row).split("|");
      const range = element("div", { class: "range", "aria-hidden": "true", style: rangeOf(shown, row) }, ...[1, 2, 3].map(() => element("i", {})));
      return [element("p", {}, element("b", {}, figure), ` ${rest} `, element("span", {}, doubt)), range];
    });
  }
  const buttons = (view.is_chart ? ["png", "svg", "csv"] : ["csv"]).map((format) => element("button", {
    type: "button", value: format, "aria-label": `Save as ${format.toUpperCase()}: ${title}`, onclick: () => save(report, shown, format),
  }, format.toUpperCase()));
  const saving = element("p", { class: "save" }, "Save as", ...buttons);
  const folded = (words, ...parts) => element("details", { open: wasOpen }, element("summary", {}, words), ...parts);
  if (view.is_folded) return [folded(title, tableOf(shown), footnote, saving)];
  const caption = element("figcaption", {}, title);
  if (!view.is_chart) return [caption, tableOf(shown), footnote, saving];
  const chart = element("div", { class: "chart" }, caption, element("div", { class: "plot", role: "img", "aria-label": title }), footnote);
  return [chart, saving, folded("The numbers", tableOf(shown))];
}

function draw(report, figure, width) {
  const plot = $(".plot", figure);
  if (!plot || !width || plot.drawnWidth === width) return;
  plot.drawnWidth = width;
  plot.style.height = "";
  Plotly.newPlot(plot, { ...plotOf(report, figure.shown, width), config: { displayModeBar: false } });
  if (figure.shown.view.kind === "map") plot.on("plotly_click", ({ points }) => points[0].data.meta && choose("population", points[0].data.meta));
}

// One at a time and the nearest first, so that the page can be read while the rest are drawn.
// A chart in a closed fold waits until the fold is opened.
async function drawAll(report) {
  const turn = (drawAll.turn = {});
  const away = (figure) => Math.abs(figure.getBoundingClientRect().top);
  for (const figure of $$(".view:not([hidden], .fold:not([open]) *)").sort((a, b) => away(a) - away(b))) {
    if (drawAll.turn !== turn) return;
    draw(report, figure, figure.clientWidth);
    if ($(".plot", figure)) await new Promise((resume) => setTimeout(resume));
  }
  if (drawAll.turn === turn) document.body.dataset.drawn = $("main").clientWidth;
}

const asked = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

function choose(name, value) {
  delete document.body.dataset.drawn;
  const chosen = Object.fromEntries(Object.entries(asked()).filter(([, given]) => given));
  location.hash = new URLSearchParams({ ...chosen, [name]: value }).toString();
}

function show(report) {
  const choice = choiceOf(report, asked());
  for (const select of $$("#controls select")) {
    const options = report.options[select.name].filter(([value]) => choice.held[select.name].includes(value));
    select.replaceChildren(...options.map(([value, { label }]) => new Option(label, value, false, value === choice.values[select.name])));
    select.disabled = options.length < 2;
  }
  for (const figure of $$(".view")) {
    const view = report.views[figure.dataset.view];
    const state = JSON.stringify(view.is_template && choice.values);
    if (figure.state === state) continue;
    const [plot, wasOpen] = [$(".plot", figure), $("details", figure)?.open];
    const height = plot?.offsetHeight;
    if (plot) Plotly.purge(plot);
    Object.assign(figure, { state, shown: shownOf(report, view, choice) });
    const isLimited = !figure.shown.rows.length && view.note.match(/To keep this file small.*/);
    figure.hidden = !figure.shown.rows.length && !isLimited;
    const parts = figure.shown.rows.length ? partsOf(report, figure.shown, wasOpen) : [];
    if (isLimited) parts.push(element("p", { class: "notes" }, `Not shown: ${figure.shown.title.split(":")[0]}. ${isLimited[0]}`));
    figure.replaceChildren(...parts.filter(Boolean));
    if (height && $(".plot", figure)) $(".plot", figure).style.height = `${height}px`; // the page does not jump
  }
  for (const fold of $$(".fold:has(.view)")) fold.hidden = !$(".view:not([hidden])", fold);
  for (const section of $$("section:not(#finding)")) {
    const views = $$(".view", section);
    $(".lacking", section).hidden = !views.length || views.some((figure) => !figure.hidden);
  }
  const answers = $$(".answer").map((figure) => figure.shown);
  if (answers.length) {
    const marks = report.marks.filter((mark) => answers.some((answer) => answer.marks.includes(mark)));
    const has = answers.some((answer) => answer.rows.length);
    $("#rests-on").textContent = has
      ? [filled($("#rests-on").dataset.basis, choice.words), ...marks.map((mark) => mark.meaning)].join(" ")
      : "There are no deaths or years for this choice. The caveats say why.";
  }
  return drawAll(report);
}

function wire(report) {
  const isWide = matchMedia("(min-width: 1000px)");
  const menus = $$("aside details");
  const lay = () => menus.forEach((menu) => Object.assign(menu, { hidden: false, open: isWide.matches }));
  lay();
  isWide.addEventListener("change", lay);
  for (const menu of menus) {
    menu.addEventListener("toggle", () => menu.open && !isWide.matches && menus.forEach((other) => (other.open = other === menu)));
  }
  $("#controls")?.addEventListener("change", ({ target }) => choose(target.name, target.value));
  // The address holds the choice, so a link within the page must not replace it.
  for (const link of $$("nav a")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      $("#contents").open = isWide.matches;
      const section = $(link.hash);
      section.tabIndex = -1;
      section.focus({ preventScroll: true });
      section.scrollIntoView();
    });
  }
  for (const fold of $$(".fold")) fold.addEventListener("toggle", () => drawAll(report));
  let opened = [];
  addEventListener("beforeprint", () => {
    opened = document.body.classList.contains("brief") ? [] : $$("main details:not([open])");
    opened.forEach((fold) => (fold.open = true));
    $$(".view").forEach((figure) => draw(report, figure, PAGE_WIDTH));
  });
  addEventListener("afterprint", () => {
    opened.forEach((fold) => (fold.open = false));
    drawAll(report);
  });
  addEventListener("resize", () => drawAll(report));
  addEventListener("hashchange", () => show(report));
}

(async () => {
  const text = atob($("#payload").textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const report = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  // Tables share their columns, and name them by their index.
  for (const { columns } of [report.offered, ...report.tables]) {
    for (const name in columns) columns[name] = report.columns[columns[name]];
  }
  wire(report);
  show(report);
})();
