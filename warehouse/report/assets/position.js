// The reader's place on the page: going to a section, and staying put when the page changes.
"use strict";

const SCROLL_PAUSE = 150; // milliseconds
const topOf = (part) => part.getBoundingClientRect().top;

// How much of the window's top is under the bar of a narrow screen.
const barHeight = () => (IS_WIDE.matches ? 0 : $("aside").offsetHeight);

function focusOn(part) {
  part.tabIndex = -1;
  part.focus({ preventScroll: true });
}

function goTo(section) {
  scrollTo(0, section.id === "finding" ? 0 : scrollY + topOf(section) - barHeight());
}

function currentSection() {
  const sections = $$("main > section");
  // The last sections may be too short to reach the top of the window.
  const named = sectionNamed(readAddress().section ?? "finding");
  const isAtEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  if (isAtEnd && named && topOf(named) >= 0) return named;
  return sections.findLast((section) => topOf(section) <= barHeight() + 40) ?? sections[0];
}

function firstInView() {
  const isInView = (part) => part.getBoundingClientRect().bottom > barHeight();
  return $$("section > *, .fold[open] > *").find(
    (part) => !part.matches(".fold[open]") && isInView(part),
  );
}

// A function that scrolls the `figure`, or else the first thing in view, back to where it now is.
function markPlace(figure) {
  const first = figure ?? (scrollY ? firstInView() : null);
  const anchors = first ? [first, first.closest("section")] : [];
  const tops = anchors.map(topOf);
  return () => {
    const kept = anchors.findIndex((part) => !part.hidden);
    if (kept >= 0) scrollBy(0, topOf(anchors[kept]) - tops[kept]);
  };
}

function keepingPlace(change, figure) {
  const returnToPlace = markPlace(figure);
  change();
  returnToPlace();
}

// The links of the contents carry the choice, and that of the current section stands out.
function showContents() {
  const [{ pairs }, current] = [readAddress(), currentSection()];
  for (const link of $$("nav a")) {
    link.dataset.section ??= link.hash.slice(1);
    link.href = addressOf(pairs, link.dataset.section);
    link.hidden = !document.getElementById(link.dataset.section).offsetHeight;
    link.ariaCurrent = link.dataset.section === current.id ? "location" : null;
  }
}

function wirePosition(report) {
  history.scrollRestoration = "manual";
  let timer;
  let returnToPlace = markPlace();
  let width = innerWidth;
  // Turning a phone changes the height of everything above the reader.
  addEventListener("resize", () => {
    if (innerWidth === width || matchMedia("print").matches) return;
    width = innerWidth;
    layOutAll(report);
    returnToPlace();
  });
  const record = () => {
    returnToPlace = markPlace();
    const address = addressOf(readAddress().pairs, currentSection().id);
    if (address !== (location.hash || "#")) history.replaceState(null, "", address);
    showContents();
  };
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(record, SCROLL_PAUSE);
  });
  $("nav")?.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    closePanels();
    history.pushState(null, "", link.hash || "#");
    const section = document.getElementById(link.dataset.section);
    focusOn(section);
    goTo(section);
    showContents();
  });
}
