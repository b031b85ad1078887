// Fitting the brief to two printed pages, whatever the paper and its margins.
"use strict";

// A page of this height, in rem, fills A4 or Letter with type of the usual size.
const FULL_PAGE = 68;

// Starts the second page at the section that lets the type be largest, and as late as it can.
// brief.css then scales the type so that the longer page fits.
function dividePages() {
  const root = document.documentElement;
  root.classList.add("paper");
  const rem = parseFloat(getComputedStyle(root).fontSize);
  const top = $("main").getBoundingClientRect().top;
  const whole = ($("footer").getBoundingClientRect().bottom - top) / rem;
  const breaks = $$("section:not(#finding)")
    .filter((section) => section.offsetHeight)
    .map((section) => {
      const above = (section.getBoundingClientRect().top - top) / rem;
      return { section, tallest: Math.max(above, whole - above, FULL_PAGE) };
    });
  const best = breaks.reduce((found, other) => (other.tallest <= found.tallest ? other : found));
  for (const section of $$("section")) {
    section.classList.toggle("second-page", section === best.section);
  }
  root.style.setProperty("--tallest", best.tallest);
}

addEventListener("beforeprint", dividePages);
addEventListener("afterprint", () => document.documentElement.classList.remove("paper"));
