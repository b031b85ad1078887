// A view as a table that sorts by any of its headings.
"use strict";

function tableOf(shown) {
  const { view, rows, title, symbolsOf } = shown;
  const lineOf = (row) =>
    element(
      "tr",
      {},
      ...view.keys.map(([key], index) => {
        const symbols = index === view.keys.length - 1 && symbolsOf([row]);
        return element(
          "th",
          { scope: "row" },
          `${row[key] ?? ""}${symbols ? `\u00a0${symbols}` : ""}`,
        );
      }),
      ...view.values.map((value) => {
        const [text, limits] = cellText(row, value);
        const attributes = { "data-heading": value.heading, class: value.style && "number" };
        if (value.has_bar) {
          Object.assign(attributes, { class: "number bar", style: barOf(shown, row, value) });
        }
        return element(
          "td",
          attributes,
          text,
          limits && " ",
          limits && element("small", {}, `(${limits})`),
        );
      }),
    );
  const body = element("tbody", {}, ...rows.map(lineOf));
  const order = new Intl.Collator("en", { numeric: true });
  const headingOf = ([column, heading, style]) => {
    const cell = element("th", { scope: "col", class: style && "number" });
    const onclick = () => {
      const sign = (cell.ariaSort ? cell.ariaSort === "ascending" : style) ? -1 : 1;
      for (const other of cell.parentNode.children) other.ariaSort = null;
      cell.ariaSort = sign > 0 ? "ascending" : "descending";
      const compared = (a, b) =>
        isMissing(a) - isMissing(b) || sign * (typeof a === "string" ? order.compare(a, b) : a - b);
      body.replaceChildren(...[...rows].sort((a, b) => compared(a[column], b[column])).map(lineOf));
    };
    // On paper the heading is plain text, as a browser does not repeat a button on the next page.
    cell.append(
      element("button", { type: "button", title: "Sort", onclick }, heading),
      element("span", { class: "printed" }, heading),
    );
    return cell;
  };
  const columns = [
    ...view.keys,
    ...view.values.map((value) => [value.column, value.heading, value.style]),
  ];
  return element(
    "div",
    { class: "scroll", tabindex: "0", role: "region", "aria-label": title },
    element(
      "table",
      { class: columns.length > 3 && !view.values.some((value) => value.has_bar) && "wide" },
      element("thead", {}, element("tr", {}, ...columns.map(headingOf))),
      body,
    ),
  );
}
