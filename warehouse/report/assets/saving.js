// Taking a view away as a file.
"use strict";

async function save(report, shown, format) {
  const link = document.createElement("a");
  if (format === "csv") {
    link.href = URL.createObjectURL(
      new Blob(["\ufeff", csvOf(report, shown)], { type: "text/csv" }),
    );
  } else {
    const image = plotOf(
      report,
      shown,
      PAGE_WIDTH,
      shown.title,
      [shown.caveats, shown.notes].filter(Boolean).join("\n"),
    );
    const { width, height } = image.layout;
    link.href = await Plotly.toImage(image, {
      format,
      width,
      height,
      scale: format === "png" ? 3 : 1,
    });
  }
  link.download = `${slug(shown.title, "-").slice(0, 150)}.${format}`;
  link.click();
}

function saveButtons(report, shown) {
  const formats = shown.view.is_chart ? ["png", "svg", "csv"] : ["csv"];
  const buttonOf = (format) =>
    element(
      "button",
      {
        type: "button",
        value: format,
        "aria-label": `Save as ${format.toUpperCase()}: ${shown.title}`,
        onclick: () => save(report, shown, format),
      },
      format.toUpperCase(),
    );
  return element("p", { class: "save" }, "Save as", ...formats.map(buttonOf));
}
