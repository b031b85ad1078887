// A chart as one Plotly figure, laid out in pixels for the width that it has.
"use strict";

const FONT = {
  family: 'Arial, "Liberation Sans", Helvetica, sans-serif',
  size: 12,
  color: "#1c2329",
};
const TOOLTIP = { font: FONT, bgcolor: "#fff", bordercolor: "#505b64" };
const LINE = 16; // the height of a line of text
const GAP = 32; // between panels
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size = FONT.size) {
  ruler.font = `${size}px ${FONT.family}`;
  return ruler.measureText(text).width;
}

function wrapped(text, width, size) {
  if (text.includes("\n")) return text.split("\n").flatMap((part) => wrapped(part, width, size));
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (widthOf(longer, size) <= width) {
      lines[lines.length - 1] = longer;
      continue;
    }
    if (lines.at(-1)) lines.push("");
    for (const letter of word) {
      if (widthOf(lines.at(-1) + letter, size) > width) lines.push("");
      lines[lines.length - 1] += letter;
    }
  }
  return lines;
}

const asText = (lines) => lines.map(plain).join("<br>");
const most = (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity);
const least = (numbers) => -most(numbers.map((number) => -number));

// Every estimate and limit that the panels draw.
const numbersIn = (panels) =>
  panels
    .flatMap((panel) => panel.traces)
    .flatMap((trace) => [...trace.values, ...(trace.lower_95 || []), ...(trace.upper_95 || [])]);

// The width of the longest number that the scale of values may have, with any minus sign.
function tickWidth(chart) {
  const numbers = numbersIn(chart.panels).map((number) => number * (chart.isPercent ? 100 : 1));
  const largest = most(numbers.map(Math.abs)) || 1;
  const decimals = Math.min(6, Math.max(0, Math.ceil(Math.log10(5 / largest))));
  const digits = (largest * 1.05).toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return widthOf(`${least(numbers) < 0 ? "\u2212" : ""}${digits}${chart.isPercent ? "%" : ""}`);
}

function valueAxis(chart, panels, length) {
  const numbers = numbersIn(panels)
    .concat([chart.reference, chart.isLog || (chart.reference && chart.kind !== "bars") ? null : 0])
    .filter((number) => number !== null && (!chart.isLog || number > 0))
    .map((number) => (chart.isLog ? Math.log10(number) : number));
  const [low, high] = [least(numbers), most(numbers)];
  const margin = (high - low || 1) * 0.05;
  const axis = {
    range: [low === 0 && !chart.isLog ? 0 : low - margin, high + margin],
    nticks: Math.max(
      high >= 1e5 ? 3 : 4,
      Math.floor(length / (chart.kind === "lines" || high < 1e4 ? 42 : high < 1e6 ? 70 : 95)),
    ),
    tickformat: chart.isPercent ? "~%" : ",~f",
    tickangle: 0,
    gridcolor: "#e3e7ea",
    zerolinecolor: "#7b858d",
    fixedrange: true,
  };
  // On a phone, large numbers side by side are written as 500k, 2M or 3B.
  const isCramped = chart.kind !== "lines" && high >= 1e5 && length < 3 * (tickWidth(chart) + 6);
  if (isCramped) return { ...axis, tickformat: "", exponentformat: "B" };
  if (!chart.isLog) return axis;
  const steps = high - low < 0.7 ? [1, 1.5, 2, 3, 4, 6, 8] : high - low < 2.5 ? [1, 2, 5] : [1];
  const tickvals = [-4, -3, -2, -1, 0, 1, 2, 3, 4].flatMap((power) =>
    steps.map((step) => step * 10 ** power),
  );
  return { ...axis, type: "log", tickvals };
}

function keyAxis(chart, length) {
  const positions = [
    ...new Set(chart.panels.flatMap((panel) => panel.traces.flatMap((trace) => trace.positions))),
  ];
  const [low, high] = [least, most].map((end) =>
    end(chart.isPlane ? [0, ...positions] : positions),
  );
  const margin = (high - low || 1) * 0.04;
  const isLong = high >= 1e4; // sums of money, and not years or ages
  const sorted = positions.sort((a, b) => a - b);
  const nearest =
    (least(sorted.slice(1).map((position, i) => position - sorted[i])) * length) /
    (high - low + 2 * margin);
  const isRoomForEach =
    !chart.isPlane &&
    positions.every(Number.isInteger) &&
    positions.length <= length / 45 &&
    nearest >= most(positions.map((position) => widthOf(`${position}`))) + 6;
  return {
    range: [low - margin, high + margin * (isLong ? 2 : 1)],
    tickformat: isLong ? ",~f" : "~f",
    tickangle: 0,
    showgrid: false,
    zeroline: chart.isPlane,
    zerolinecolor: "#7b858d",
    ...(isRoomForEach
      ? { tickvals: positions }
      : { nticks: Math.max(4, Math.floor(length / (isLong ? 90 : 45))) }),
    showline: true,
    linecolor: "#7b858d",
    ticks: "outside",
    ticklen: 3,
    fixedrange: true,
  };
}

// How many panels stand side by side, and how large they are.
function gridOf(chart, width) {
  const isLines = chart.kind === "lines";
  const labels = chart.categories.map((name) => wrapped(name, Math.min(width * 0.4, 230)));
  const ticks = Math.max(34, tickWidth(chart) + 10);
  const left = isLines
    ? ticks
    : most(
        labels.flatMap((lines, i) =>
          lines.map((line) => widthOf(line) * (chart.chosen[i] ? 1.2 : 1)),
        ),
      ) + 10;
  const gap = GAP + (isLines && !chart.sharesScale ? ticks : 0);
  const count = chart.panels.length;
  const fitting = Math.max(
    1,
    Math.floor((width - left + gap) / ((count > 4 && isLines ? 125 : 190) + gap)),
  );
  const columns = Math.ceil(count / Math.ceil(count / fitting));
  const right = isLines ? 12 : ticks / 2; // a number may stand at the very end of the scale
  const panelWidth = (width - left - right - gap * (columns - 1)) / columns;
  const rowHeight = Math.max(
    20,
    chart.series.length * (chart.kind === "bars" ? 14 : 8) + 8,
    most(labels.map((lines) => lines.length)) * 15 + 4,
  );
  const panelHeight = isLines
    ? Math.min(260, Math.max(110, panelWidth * 0.65))
    : labels.length * rowHeight + 6;
  return { isLines, labels, left, gap, columns, panelWidth, panelHeight };
}

// Plotly sets a legend in one row if that fits, and otherwise in columns of equal width.
function legendOf(chart, width) {
  const names = chart.series.map((name) => wrapped(name, width - 70));
  const widths = names.map((lines) => most(lines.map((line) => widthOf(line))) + 48);
  const isOneRow = widths.reduce((a, b) => a + b) < width - 10;
  const rows = isOneRow
    ? 1
    : Math.ceil(names.length / Math.max(1, Math.floor((width - 10) / most(widths))));
  const height = chart.series.some(Boolean)
    ? rows * (most(names.map((lines) => lines.length)) * LINE + 3) + 14
    : 0;
  return { names: names.map(asText), height };
}

// An image that is saved has a `title` and `notes` of its own, as it leaves the page behind.
function figureOf(chart, width, title = "", notes = "") {
  const { isLines, labels, left, gap, columns, panelWidth, panelHeight } = gridOf(chart, width);
  const texts = [];
  const write = (text, x, y, room, style = {}) => {
    const lines = text ? wrapped(text, room * (style.weight ? 0.9 : 1), style.size) : [];
    if (text) texts.push({ text: asText(lines), x, y, style });
    return lines.length * (style.size || FONT.size) * 1.3;
  };
  let y = title ? write(title, 4, 6, width - 8, { size: 15, weight: 700 }) + 16 : 0;
  const legend = { ...legendOf(chart, width), top: y };
  y += legend.height;
  if (isLines) y += write(chart.valueTitle, 0, y, width) + 8;
  const tops = [];
  for (let first = 0; first < chart.panels.length; first += columns) {
    const inRow = chart.panels.slice(first, first + columns);
    y +=
      6 +
      most(
        inRow.map((panel, i) =>
          write(panel.title, left + i * (panelWidth + gap), y, panelWidth, { weight: 700 }),
        ),
      );
    tops.push(y);
    y += panelHeight + 30;
  }
  const under = isLines ? chart.keyTitle : chart.valueTitle;
  y += write(under, (left + width) / 2, y - 6, width - left, { isCentred: true }) + 2;
  const height = Math.ceil(y + (notes ? write(notes, 4, y + 4, width - 8, { size: 11 }) + 14 : 0));

  const layout = {
    width,
    height,
    font: FONT,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    shapes: [],
    barmode: "overlay",
    hovermode: "closest",
    hoverlabel: TOOLTIP,
    dragmode: false,
    showlegend: legend.height > 0,
    legend: {
      orientation: "h",
      x: 0,
      y: 1 - legend.top / height,
      yanchor: "top",
      maxheight: height,
      itemclick: false,
      itemdoubleclick: false,
      bgcolor: "rgba(0,0,0,0)",
    },
    annotations: texts.map(({ text, x, y: top, style: { isCentred, ...font } }) => ({
      text,
      font,
      xref: "paper",
      yref: "paper",
      x: x / width,
      y: 1 - top / height,
      showarrow: false,
      borderpad: 0,
      xanchor: isCentred ? "center" : "left",
      align: isCentred ? "center" : "left",
      yanchor: "top",
    })),
  };
  const inLegend = new Set();
  const data = chart.panels.flatMap((panel, index) => {
    const [id, column] = [index ? index + 1 : "", index % columns];
    const [x, top] = [left + column * (panelWidth + gap), tops[Math.floor(index / columns)]];
    const values = valueAxis(
      chart,
      chart.sharesScale ? chart.panels : [panel],
      isLines ? panelHeight * 1.3 : panelWidth,
    );
    const categories = {
      range: [labels.length - 0.5, -0.5],
      tickvals: labels.map((_, i) => i),
      ticktext: labels.map((lines, i) =>
        chart.chosen[i] ? `<b>${asText(lines)}</b>` : asText(lines),
      ),
      showgrid: false,
      zeroline: false,
      fixedrange: true,
      ticklabelstandoff: 4,
    };
    layout[`xaxis${id}`] = {
      ...(isLines ? keyAxis(chart, panelWidth) : values),
      anchor: `y${id}`,
      domain: [x / width, (x + panelWidth) / width],
    };
    layout[`yaxis${id}`] = {
      ...(isLines ? values : categories),
      showticklabels: column === 0 || (isLines && !chart.sharesScale),
      anchor: `x${id}`,
      domain: [1 - (top + panelHeight) / height, 1 - top / height],
    };
    for (let row = 0; chart.kind === "dots" && row < labels.length; row += 2) {
      layout.shapes.push({
        type: "rect",
        layer: "below",
        fillcolor: "#f3f5f7",
        line: { width: 0 },
        xref: `x${id} domain`,
        x0: 0,
        x1: 1,
        yref: `y${id}`,
        y0: row - 0.5,
        y1: row + 0.5,
      });
    }
    if (chart.reference !== null) {
      const [along, across] = isLines ? ["x", "y"] : ["y", "x"];
      layout.shapes.push({
        type: "line",
        layer: "below",
        line: { color: "#505b64", width: 1 },
        [`${along}ref`]: `${along}${id} domain`,
        [`${along}0`]: 0,
        [`${along}1`]: 1,
        [`${across}ref`]: `${across}${id}`,
        [`${across}0`]: chart.reference,
        [`${across}1`]: chart.reference,
      });
    }
    return panel.traces.flatMap((trace) =>
      tracesOf(chart, panel, trace).map((drawn) => {
        const showlegend = "legendrank" in drawn && !inLegend.has(trace.series);
        if (showlegend) inLegend.add(trace.series);
        return {
          ...drawn,
          showlegend,
          name: legend.names[trace.series],
          cliponaxis: false,
          xaxis: `x${id}`,
          yaxis: `y${id}`,
        };
      }),
    );
  });
  return { data, layout };
}
