// A view's notes: in short for the page, and in full for what is saved. showing.py words them alike.
"use strict";

const isHollowIn = (view, mark) => mark.is_hollow && ["lines", "dots"].includes(view.kind);

// The sentence that says what the intervals are, and that on figures with none.
function intervalNotes({ view, rows }) {
  const lower = view.values
    .filter((value) => value.limits.length)
    .flatMap((value) => rows.map((row) => row[value.limits[0]]));
  if (!view.keys.length || lower.every(isMissing)) return ["", ""];
  return [view.interval_note, lower.some(isMissing) && "Some figures have no interval."];
}

function marksInShort({ view, marks, partial }) {
  const always = marks.filter((mark) => !partial.includes(mark)).map((mark) => mark.label);
  const partly = partial.map((mark) => {
    const hollow = isHollowIn(view, mark) ? " or a hollow point" : "";
    return `${mark.label}\u00a0(${mark.symbol}${hollow})`;
  });
  return sentences(
    always.length && `Rests on ${joined(always)}.`,
    partly.length && `Some figures rest on ${joined(partly)}.`,
  );
}

function marksInFull({ view, marks, partial }) {
  return sentences(
    ...marks.map((mark) =>
      partial.includes(mark) ? `${mark.symbol}\u00a0${mark.meaning}` : mark.meaning,
    ),
    partial.some((mark) => isHollowIn(view, mark)) && "Such points are hollow.",
  );
}

// `ownNotes` and `restsOn` stand under the view, and `notes` are one click away. A saved file also
// has the `caveats`, which the page gives around the view.
function notesOf(shown) {
  const { view, words } = shown;
  const [intervals, lacking] = intervalNotes(shown);
  return {
    ownNotes: sentences(words(view.own_note), lacking),
    restsOn: marksInShort(shown),
    notes: sentences(words(view.note), intervals, lacking, marksInFull(shown), words(view.source)),
    caveats: sentences(...view.cautions, words(view.caveat)),
  };
}
