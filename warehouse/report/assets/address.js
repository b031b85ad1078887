// The page's address, which holds the choice and the section: #population=France&section=world.
"use strict";

// The `pairs` of a control and its text, and the `section`. A bare #world names only a section.
function readAddress() {
  const pairs = [...new URLSearchParams(location.hash.slice(1))];
  const section =
    pairs.find(([name]) => name === "section")?.[1] ?? pairs.find(([, text]) => !text)?.[0];
  return { pairs: pairs.filter(([name, text]) => text && name !== "section"), section };
}

function addressOf(pairs, section) {
  const place = section && section !== "finding" ? [["section", section]] : [];
  return `#${new URLSearchParams([...pairs, ...place])}`;
}

// A section by its id or its title, in any case.
function sectionNamed(text) {
  const names = (section) => [section.id, $("h2", section)?.textContent ?? ""];
  return $$("main > section").find((section) =>
    names(section).some((name) => slug(name, "_") === slug(text, "_")),
  );
}
