// Mends what the theme leaves short of WCAG 2.1 AA.

const MAY_SCROLL = "article :is(pre, .math, mjx-container, .text_html, .cell_output)";
const LONG = ".tag_scroll-output .cell_output";

// Whatever has to scroll, such as a wide table or a long trace, must be reachable by the keyboard.
function markScrollers() {
  for (const box of document.querySelectorAll(MAY_SCROLL)) {
    if (box.scrollWidth > box.clientWidth || box.matches(LONG)) box.tabIndex = 0;
  }
}

window.addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  markScrollers();
});
window.addEventListener("resize", markScrollers);
document.addEventListener("toggle", markScrollers, true);

// On a phone the glossary's rows are stacked, and each cell is then headed by its column's name.
document.addEventListener("DOMContentLoaded", () => {
  for (const cell of document.querySelectorAll("#glossary td")) {
    cell.dataset.heading = cell.closest("table").rows[0].cells[cell.cellIndex].textContent;
  }
});

// A button's name must contain its visible words, for those who work a page by voice.
document.addEventListener("DOMContentLoaded", () => {
  for (const button of document.querySelectorAll(".search-button-field")) {
    button.removeAttribute("aria-label");
  }
});
