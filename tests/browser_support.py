"""What the tests in Chromium and in Firefox both ask of a page."""

import shutil
import subprocess

import pytest

# Each chart's texts that reach outside it, or lie over another.
MISPLACED = """() => [...document.querySelectorAll(".plot")].flatMap((plot) => {
  const frame = plot.getBoundingClientRect();
  const texts = [...plot.querySelectorAll("text")].filter((text) => text.textContent);
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  return texts.filter((_, i) => boxes[i].left < frame.left - 1 || boxes[i].right > frame.right + 1
    || boxes[i].bottom > frame.bottom + 1
    || boxes.some((other, j) => j > i && overlap(boxes[i], other))
  ).map((text) => `${plot.ariaLabel}: ${text.textContent}`);
})"""
# Whether the open panel of choices, the answer's first figure and the focus are each in full view.
UNCOVERED = """() => [
  document.querySelector("#controls form"),
  document.querySelector(".answer b"),
  document.activeElement,
].map((part) => {
  const { left, top, width, height } = part.getBoundingClientRect();
  return part.contains(document.elementFromPoint(left + width / 2, top + height / 2));
})"""
# A style that prints nothing but the long table of the years that each population loses.
ONE_TABLE = """@media print {
  main > :not(#measures), #measures > :not([data-name=years_lost]), .chart { display: none; }
}"""


def printed_pages(pdf):
    """Return the text of each page of a PDF, with single spaces."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs Poppler's pdftotext on the PATH")
    command = ["pdftotext", "-layout", "-", "-"]
    text = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def headed_pages(pdf):
    """Return, for each page with lines of `ONE_TABLE`, whether it has the table's headings."""
    pages = [page for page in printed_pages(pdf) if "Women" in page or "Men" in page]
    return ["Population Sex" in page for page in pages]
