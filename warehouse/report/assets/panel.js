// The controls and the contents: a column at a desk, and on a phone a bar whose panels open.
"use strict";

const IS_WIDE = matchMedia("(min-width: 1000px)");
const panels = () => $$("aside > details");

function closePanels() {
  if (!IS_WIDE.matches) panels().forEach((panel) => (panel.open = false));
}

function fillMenu(report, select, choice) {
  const { name } = select;
  const entries = report.menus[name].entries.filter(({ value }) =>
    choice.held[name].includes(value),
  );
  const optionFor = ({ value, text }) =>
    new Option(text, value, false, value === choice.values[name]);
  const groups = distinct(entries.map(({ group }) => group));
  const groupOf = (label) =>
    element(
      "optgroup",
      { label },
      ...entries.filter(({ group }) => group === label).map(optionFor),
    );
  select.replaceChildren(...(groups.length > 1 ? groups.map(groupOf) : entries.map(optionFor)));
  if (!entries.length) select.append(new Option("Does not apply"));
  select.disabled = entries.length < 2;
}

// A name that its menu cuts short is written out below it.
function spellOut(report, select) {
  const text = select.selectedOptions[0]?.text ?? "";
  const room = select.clientWidth - 24; // less its arrow
  const isCut = room > 0 && widthOf(text, parseFloat(getComputedStyle(select).fontSize)) > room;
  select.parentNode.nextElementSibling.textContent = isCut
    ? labelOf(report, select.name, select.value)
    : "";
}

function showControls(report, choice) {
  for (const select of $$("#controls select")) {
    fillMenu(report, select, choice);
    spellOut(report, select);
  }
}

function showNotices(notices) {
  const dismiss = element("button", { type: "button", onclick: () => showNotices([]) }, "Dismiss");
  $("#notice").replaceChildren(...(notices.length ? [`${notices.join(" ")} `, dismiss] : []));
}

function wirePanel(report) {
  const aside = $("aside");
  const layOutPanels = () =>
    panels().forEach((panel) => Object.assign(panel, { hidden: false, open: IS_WIDE.matches }));
  layOutPanels();
  IS_WIDE.addEventListener("change", layOutPanels);
  for (const panel of panels()) {
    panel.addEventListener("toggle", () => {
      if (panel.open && !IS_WIDE.matches)
        panels().forEach((other) => (other.open = other === panel));
      $$("select", panel).forEach((select) => spellOut(report, select));
    });
  }
  $("#controls")?.addEventListener("change", ({ target }) =>
    choose(report, { [target.name]: target.value }),
  );
  addEventListener("keydown", ({ key }) => {
    const open = panels().find((panel) => panel.open);
    if (key !== "Escape" || IS_WIDE.matches || !open) return;
    closePanels();
    $("summary", open).focus({ preventScroll: true });
  });
  // A panel closes when the reader moves on. A click does that only when it ends, as the page moves.
  $("main").addEventListener("click", closePanels);
  $("main").addEventListener("focusin", ({ target }) => {
    const isOpen = !IS_WIDE.matches && panels().some((panel) => panel.open);
    if (!isOpen || !target.matches(":focus-visible")) return;
    closePanels();
    // The browser may have scrolled before the panel closed, which leaves the focus under the bar.
    target.scrollIntoView({ block: "nearest" });
  });
  // What has the keyboard's focus is scrolled clear of the bar.
  const clearBar = () => $("main").style.setProperty("--bar", `${barHeight() + 8}px`);
  new ResizeObserver(clearBar).observe(aside);
}
