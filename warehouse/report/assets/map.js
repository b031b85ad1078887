// A map as one Plotly figure. Its outlines are already projected, so nothing is fetched.
"use strict";

const SHADES = ["#fdf0d5", "#f9cf8f", "#f2a254", "#dd6b2d", "#b03a17", "#6e1c0b"];
const NO_RESULT = "#dfe3e6";
const STEP = 0.05;
const [MAP_WIDTH, MAP_HEIGHT] = [1000, 450];

function mapOf({ view, rows, choice }, countries, width, title = "", notes = "") {
  const [[country]] = view.keys;
  const [value] = view.values;
  const byCode = new Map(rows.map((row) => [row.iso_code, row]));
  const shadeOf = (row) =>
    SHADES[Math.max(0, Math.min(SHADES.length - 1, Math.floor(row[value.column] / STEP)))];
  const data = Object.entries(countries)
    .map(([code, rings]) => {
      const row = byCode.get(code);
      // A saved map, which has a title, does not single out the chosen country.
      const isChosen = !title && row && row.at_population === choice.values.population;
      const [text, limits] = row ? cellText(row, value) : [];
      const axis = (parity) =>
        rings.flatMap((ring) => [...ring.filter((_, i) => i % 2 === parity), null]);
      return {
        x: axis(0),
        y: axis(1),
        mode: "lines",
        fill: "toself",
        fillcolor: row ? shadeOf(row) : NO_RESULT,
        showlegend: false,
        line: { width: isChosen ? 2 : 0.4, color: isChosen ? "#005a8c" : "#5b6770" },
        meta: row?.at_population,
        hoveron: "fills",
        hoverinfo: row ? "text" : "skip",
        isChosen,
        text:
          row && asText(wrapped(`${row[country]}: ${text}${limits && ` (${limits})`}`, HINT_WIDTH)),
      };
    })
    .sort((a, b) => !!a.isChosen - !!b.isChosen);
  const [titles, footnotes] = [
    title ? wrapped(title, width * 0.88, 15) : [],
    notes ? wrapped(notes, width - 8, 11) : [],
  ];
  const [top, mapHeight] = [
    titles.length * 20 + (title ? 14 : 0),
    (width * MAP_HEIGHT) / MAP_WIDTH,
  ];
  const height = Math.ceil(top + mapHeight + 46 + footnotes.length * 14.5 + (notes ? 12 : 0));
  const [paper, up] = [{ xref: "paper", yref: "paper" }, (y) => 1 - y / height];
  const words = (text, x, y, more) => ({
    ...paper,
    text,
    x,
    y: up(y),
    showarrow: false,
    yanchor: "top",
    xanchor: "left",
    align: "left",
    ...more,
  });
  const [key, swatch] = [top + mapHeight + 6, Math.min(60, width / 7) / width];
  const start = 0.5 - (swatch * SHADES.length) / 2;
  const hidden = { visible: false, fixedrange: true };
  const layout = {
    width,
    height,
    font: FONT,
    margin: { l: 0, r: 0, t: 0, b: 0 },
    dragmode: false,
    hovermode: "closest",
    hoverlabel: TOOLTIP,
    xaxis: { ...hidden, range: [0, MAP_WIDTH] },
    yaxis: { ...hidden, range: [0, MAP_HEIGHT], domain: [up(top + mapHeight), up(top)] },
    shapes: SHADES.map((fillcolor, i) => ({
      ...paper,
      type: "rect",
      fillcolor,
      line: { width: 0 },
      x0: start + i * swatch,
      x1: start + (i + 1) * swatch,
      y0: up(key),
      y1: up(key + 12),
    })),
    annotations: [
      ...SHADES.slice(1).map((_, i) =>
        words(number((i + 1) * STEP, ".0%"), start + (i + 1) * swatch, key + 13, {
          xanchor: "center",
        }),
      ),
      ...(title
        ? [
            words(asText(titles), 0.005, 4, { font: { size: 15, weight: 700 } }),
            words(asText(footnotes), 0.005, key + 38, { font: { size: 11 } }),
          ]
        : []),
    ],
  };
  return { data, layout };
}
